/** The tables that are partitioned by UTC month, each with the column that has the time. */
export const PARTITIONED = { blocks: 'first', journal: 'time' } as const;

export type Partitioned = keyof typeof PARTITIONED;

const monthOf = (time: number): string => new Date(time).toISOString().slice(0, 7);

export function partitionName(table: Partitioned, time: number): string {
  return `${table}_${monthOf(time).replace('-', '_')}`;
}

/** The statement that makes sure of the partition for a time. */
export function createPartition(table: Partitioned, time: number): string {
  const start = new Date(monthOf(time));
  const end = Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + 1);
  return `CREATE TABLE IF NOT EXISTS mnemo."${partitionName(table, time)}" PARTITION OF mnemo.${table}
    FOR VALUES FROM (${start.getTime()}) TO (${end})`;
}
