"""A pymodbus server with the units 1 to 3. It takes orders on standard input and logs requests, one JSON value a line."""
import asyncio
import json
import logging
import sys
import time

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer

FUNCTIONS = {"coil": 1, "discrete": 2, "holding": 3, "input": 4}
faults = {"missing": [], "silent": [], "late": []}


def say(*line):
    print(json.dumps(line), flush=True)


class Unit(ModbusSlaveContext):
    def __init__(self, number):
        blocks = {key: ModbusSequentialDataBlock(0, [0] * 12000) for key in ("co", "di", "hr", "ir")}
        super().__init__(zero_mode=True, **blocks)
        self.number = number

    def validate(self, code, address, count=1):
        say("request", self.number, code, address, count)
        if faults["late"] and faults["late"][0] == address:
            # A slow device: it hears nothing else until it has answered.
            time.sleep(faults["late"][1])
            faults["late"] = []
        lacks = any(address <= each < address + count for each in faults["missing"])
        return not lacks and super().validate(code, address, count)


def unless_silent(response):
    return (b"", True) if response.unit_id in faults["silent"] else (response, False)


async def main(kind, place):
    units = {number: Unit(number) for number in (1, 2, 3)}
    context = ModbusServerContext(slaves=units, single=False)
    options = {"ignore_missing_slaves": True, "response_manipulator": unless_silent}
    if kind == "modbus-rtu":
        await ModbusSerialServer(context, ModbusRtuFramer, port=place, baudrate=115200, **options).start()
    else:
        framer = ModbusSocketFramer if kind == "modbus-tcp" else ModbusRtuFramer
        server = ModbusTcpServer(context, framer, address=("127.0.0.1", int(place)), allow_reuse_address=True, **options)
        serving = asyncio.create_task(server.serve_forever())
        await asyncio.wait([serving, server.serving], return_when=asyncio.FIRST_COMPLETED)
    say("ready")
    while line := await asyncio.to_thread(sys.stdin.readline):
        order, *rest = json.loads(line)
        if order == "set":
            units[rest[0]].setValues(FUNCTIONS[rest[1]], *rest[2:])
        elif order == "fault":
            faults.update(rest[0])
        say("done", units[rest[0]].getValues(FUNCTIONS[rest[1]], *rest[2:]) if order == "get" else None)


logging.disable(logging.CRITICAL)
asyncio.run(main(*sys.argv[1:]))
