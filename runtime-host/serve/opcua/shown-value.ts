import { DataType, StatusCodes, Variant, type StatusCode } from 'node-opcua';
import type { Scalar } from '../../../shared/model/sample.ts';
import { statusOf } from '../../drivers/opcua/statuses.ts';
import { variantOf } from '../../drivers/opcua/variants.ts';

/** A bad value is null: OPC UA Part 4, 7.11.5. */
export function shownValueOf(
  dataType: DataType,
  value: Scalar | null,
  quality: number,
): { value: Variant; statusCode: StatusCode } {
  const status = statusOf(quality);
  const none = new Variant({ dataType: DataType.Null });
  if (status.isBad() || value === null)
    return { value: none, statusCode: status.isBad() ? status : StatusCodes.Bad };
  const variant = variantOf(dataType, value);
  return variant
    ? { value: variant, statusCode: status }
    : { value: none, statusCode: StatusCodes.BadOutOfRange };
}
