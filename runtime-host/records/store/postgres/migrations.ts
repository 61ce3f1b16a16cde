/** The table `version` has the number of these that the schema has had. One that has been released never changes. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE hosts (name text PRIMARY KEY, until bigint NOT NULL);
   CREATE TABLE tags (
     id bigint PRIMARY KEY,
     host text NOT NULL,
     path text COLLATE "C" NOT NULL,
     settings_json text NOT NULL,
     description_json text,
     words text NOT NULL
   );
   CREATE INDEX ON tags (host, path);
   CREATE TABLE blocks (
     tag bigint NOT NULL,
     series text NOT NULL,
     first bigint NOT NULL,
     serial bigint NOT NULL,
     last bigint NOT NULL,
     count integer NOT NULL,
     data bytea NOT NULL,
     PRIMARY KEY (tag, series, first, serial)
   ) PARTITION BY RANGE (first);
   CREATE TABLE journal (
     host text NOT NULL,
     time bigint NOT NULL,
     id bigint NOT NULL,
     kind text NOT NULL,
     severity integer NOT NULL,
     event text NOT NULL,
     path text COLLATE "C",
     caption text,
     "user" text,
     comment text,
     alarm text,
     condition text,
     episode text,
     before_json text,
     value_json text,
     result text,
     acknowledged_by text,
     acknowledged_at bigint,
     words text NOT NULL,
     PRIMARY KEY (host, time, id)
   ) PARTITION BY RANGE (time);
   CREATE INDEX ON journal (episode) WHERE kind = 'alarm' AND episode IS NOT NULL AND acknowledged_at IS NULL;`,
];
