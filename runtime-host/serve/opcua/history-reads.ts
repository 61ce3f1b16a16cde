import { DataValue, HistoryData, HistoryReadResult, ReadRawModifiedDetails, StatusCodes } from 'node-opcua';
import type { DataType, StatusCode, UAVariable } from 'node-opcua';
import type { TimeSeries, ArchivePoint } from '../../../shared/protocol/history.ts';
import type { LineQuery } from '../../records/store/store.ts';
import { shownValueOf } from './shown-value.ts';

const MOST_VALUES = 10_000;
const END_OF_TIME = Date.UTC(9999, 0);

export type HistoryReader = (query: Omit<LineQuery, 'path'>) => Promise<TimeSeries | undefined>;

interface Continuation {
  readonly continuationPoint?: Buffer | null;
  readonly releaseContinuationPoints?: boolean;
}

/** Answers ReadRaw: OPC UA Part 11, 6.5.3.2. A continuation point holds all that is needed, so none is kept here. */
export function answerHistoryReads(variable: UAVariable, dataType: DataType, read: HistoryReader): void {
  const answer = (
    statusCode: StatusCode,
    points: readonly ArchivePoint[] = [],
    continuationPoint?: Buffer,
  ): HistoryReadResult => {
    const dataValues = points.map(({ time, value, quality }) => {
      const stamp = new Date(time);
      return new DataValue({
        ...shownValueOf(dataType, value, quality),
        sourceTimestamp: stamp,
        serverTimestamp: stamp,
      });
    });
    return new HistoryReadResult({
      statusCode,
      continuationPoint,
      historyData: new HistoryData({ dataValues }),
    });
  };

  const historyRead = async (
    _context: unknown,
    details: unknown,
    _range: unknown,
    _encoding: unknown,
    continuation: Continuation = {},
  ): Promise<HistoryReadResult> => {
    if (!(details instanceof ReadRawModifiedDetails) || details.isReadModified)
      return answer(StatusCodes.BadHistoryOperationUnsupported);
    if (continuation.releaseContinuationPoints) return answer(StatusCodes.Good);
    // A time that is left out is the least that there is, in 1601.
    const [start, end] = [details.startTime, details.endTime].map((time) =>
      time && time.getTime() >= 0 ? time.getTime() : undefined,
    );
    const { numValuesPerNode: count, returnBounds } = details;
    if ([start, end, count || undefined].filter((each) => each !== undefined).length < 2)
      return answer(StatusCodes.BadHistoryOperationInvalid);
    const resumed = continuation.continuationPoint?.length ? continuation.continuationPoint : undefined;
    const [time, skip] =
      resumed?.length === 16 ? [resumed.readDoubleLE(0), resumed.readDoubleLE(8)] : [start ?? end ?? 0, 0];
    if (resumed && !(resumed.length === 16 && Number.isSafeInteger(time) && skip >= 0 && skip < 1e6))
      return answer(StatusCodes.BadContinuationPointInvalid);

    // The range leaves out the time at which it ends, unless that is its start too.
    const isBackward = start === undefined || (end !== undefined && end < start);
    const far = start === undefined ? 0 : end === undefined ? END_OF_TIME : end + Math.sign(start - end);
    const most = Math.min(count || MOST_VALUES, MOST_VALUES);
    const line = await read({
      from: isBackward ? far : time,
      to: isBackward ? time : far,
      most: most + skip + 1,
      page: isBackward ? 'newest' : 'oldest',
    });
    if (!line) return answer(StatusCodes.BadResourceUnavailable);
    const all = isBackward ? line.points.toReversed() : line.points;
    const next = all[skip + most];
    const points = all.slice(skip, skip + most);
    const hasMore = next !== undefined && ((start !== undefined && end !== undefined) || count > MOST_VALUES);
    if (returnBounds && line.before && !isBackward && !resumed && all[0]?.time !== time)
      points.unshift(line.before);
    if (!hasMore) return answer(points.length > 0 ? StatusCodes.Good : StatusCodes.GoodNoData, points);
    const sameTime = all.slice(0, skip + most).filter((point) => point.time === next.time).length;
    return answer(StatusCodes.Good, points, Buffer.from(Float64Array.of(next.time, sameTime).buffer));
  };
  Object.assign(variable, { historyRead });
}
