import { AttributeIds, DataType, OPCUACertificateManager, OPCUAClient, UserTokenType } from 'node-opcua';
import { onTestFinished } from 'vitest';
import { PASSWORD } from './mnemo.ts';
import { temporaryFolder } from './projects.ts';

/** A plain client of the host's OPC UA server, with one certificate for all its sessions. */
export function opcUaClientFor(port) {
  const certificates = new OPCUACertificateManager({
    rootFolder: temporaryFolder(),
    automaticallyAcceptUnknownCertificate: true,
    disableFileWatchers: true,
  });
  return async (userName = undefined, password = PASSWORD, settings = {}) => {
    const client = OPCUAClient.create({
      clientCertificateManager: certificates,
      connectionStrategy: { maxRetry: 0 },
      ...settings,
    });
    onTestFinished(() => client.disconnect());
    await client.connect(`opc.tcp://127.0.0.1:${port}`);
    const session = await client.createSession(
      userName && { type: UserTokenType.UserName, userName, password },
    );
    const read = (path, attributeId = AttributeIds.Value) =>
      session.read({ nodeId: `ns=1;s=${path}`, attributeId });
    const write = async (path, type, value) =>
      (
        await session.write({
          nodeId: `ns=1;s=${path}`,
          attributeId: AttributeIds.Value,
          value: { value: { dataType: DataType[type], value } },
        })
      ).name;
    return { client, session, read, write };
  };
}
