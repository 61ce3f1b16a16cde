import { StatusCodes, type StatusCode } from 'node-opcua';
import { isGood, Quality } from '../../../shared/model/quality.ts';

const UNCERTAIN = 64;

/** OPC UA Part 8, annex A.3.2.3 and A.4.3.3. Where a quality has several codes, it is served as the first. */
const PAIRS: readonly (readonly [number, StatusCode])[] = [
  [Quality.forced, StatusCodes.GoodLocalOverride],
  [68, StatusCodes.UncertainLastUsableValue],
  [68, StatusCodes.UncertainNoCommunicationLastUsableValue],
  [80, StatusCodes.UncertainSensorNotAccurate],
  [Quality.overflow, StatusCodes.UncertainEngineeringUnitsExceeded],
  [Quality.badOperand, StatusCodes.UncertainSubNormal],
  [Quality.configurationError, StatusCodes.BadConfigurationError],
  [Quality.configurationError, StatusCodes.BadNodeIdUnknown],
  [Quality.configurationError, StatusCodes.BadNodeIdInvalid],
  [Quality.configurationError, StatusCodes.BadAttributeIdInvalid],
  [Quality.configurationError, StatusCodes.BadNotReadable],
  [Quality.configurationError, StatusCodes.BadUserAccessDenied],
  [Quality.notConnected, StatusCodes.BadNotConnected],
  [Quality.deviceFailure, StatusCodes.BadDeviceFailure],
  [16, StatusCodes.BadSensorFailure],
  [Quality.communicationFailure, StatusCodes.BadNoCommunication],
  [Quality.communicationFailure, StatusCodes.BadCommunicationError],
  [28, StatusCodes.BadOutOfService],
  [Quality.lastKnown, StatusCodes.BadOutOfService],
  [Quality.neverRead, StatusCodes.BadWaitingForInitialData],
];

const BY_CODE = new Map(PAIRS.toReversed().map(([quality, status]) => [status.value >>> 16, quality]));
const BY_QUALITY = new Map(PAIRS.toReversed());

/** The lower half of a code holds flags, such as that of a full queue, which say nothing of the value. */
export function qualityOf({ value }: StatusCode): number {
  return BY_CODE.get(value >>> 16) ?? [Quality.good, UNCERTAIN][value >>> 30] ?? 0;
}

export function statusOf(quality: number): StatusCode {
  return (
    BY_QUALITY.get(quality) ??
    (isGood(quality) ? StatusCodes.Good : quality >= UNCERTAIN ? StatusCodes.Uncertain : StatusCodes.Bad)
  );
}
