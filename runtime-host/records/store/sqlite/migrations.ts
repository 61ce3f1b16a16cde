const JOURNAL_MIGRATIONS: readonly string[] = [
  `CREATE TABLE journal (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     time INTEGER NOT NULL,
     kind TEXT NOT NULL,
     severity INTEGER NOT NULL,
     event TEXT NOT NULL,
     path TEXT,
     caption TEXT,
     user TEXT,
     comment TEXT,
     alarm TEXT,
     condition TEXT,
     episode TEXT,
     before_json TEXT,
     value_json TEXT,
     result TEXT,
     acknowledged_by TEXT,
     acknowledged_at INTEGER,
     -- Its texts in lower case, for searching: SQLite folds only ASCII.
     words TEXT NOT NULL
   ) STRICT;
   CREATE INDEX journal_by_time ON journal (time);
   CREATE INDEX journal_awaiting ON journal (episode)
     WHERE kind = 'alarm' AND episode IS NOT NULL AND acknowledged_at IS NULL;
   CREATE TABLE alarms (key TEXT PRIMARY KEY, state_json TEXT NOT NULL) STRICT, WITHOUT ROWID;
   -- PostgreSQL has the records up to this one.
   CREATE TABLE forwarded (id INTEGER NOT NULL) STRICT;
   INSERT INTO forwarded VALUES (0);`,
  `-- What the next start must see to if this run does not: commands under way, outputs that are on, the run itself.
  CREATE TABLE unfinished (key TEXT PRIMARY KEY, state_json TEXT NOT NULL) STRICT, WITHOUT ROWID;`,
];

const ARCHIVE_MIGRATIONS: readonly string[] = [
  `CREATE TABLE tags (
     id INTEGER PRIMARY KEY,
     path TEXT NOT NULL UNIQUE,
     settings_json TEXT NOT NULL,
     description_json TEXT,
     words TEXT NOT NULL,
     -- Its blocks and its state hold all of the tail up to this turn.
     turn INTEGER NOT NULL DEFAULT 0,
     state_json TEXT,
     sent INTEGER NOT NULL DEFAULT 0
   ) STRICT;
   CREATE INDEX tags_unsent ON tags (id) WHERE sent = 0;
   CREATE TABLE blocks (
     serial INTEGER PRIMARY KEY AUTOINCREMENT,
     tag INTEGER NOT NULL,
     series TEXT NOT NULL,
     first INTEGER NOT NULL,
     last INTEGER NOT NULL,
     count INTEGER NOT NULL,
     sent INTEGER NOT NULL DEFAULT 0,
     data BLOB NOT NULL
   ) STRICT;
   CREATE INDEX blocks_by_tag ON blocks (tag, series, first, last, count);
   CREATE INDEX blocks_by_age ON blocks ((series = ''), first);
   CREATE INDEX blocks_unsent ON blocks (sent) WHERE sent = 0;
   -- The latest samples of all tags as they came, until each is in a block.
   CREATE TABLE tail (turn INTEGER PRIMARY KEY, time INTEGER NOT NULL, tags BLOB NOT NULL, samples BLOB NOT NULL) STRICT;
   -- The turn before the tail's first row, its time, and the highest time up to it.
   CREATE TABLE progress (turn INTEGER NOT NULL, time INTEGER NOT NULL, highest INTEGER NOT NULL) STRICT;
   INSERT INTO progress VALUES (0, 0, 0);
   -- PostgreSQL has been sent nothing later than this from this file.
   CREATE TABLE forwarded (until INTEGER NOT NULL) STRICT;
   INSERT INTO forwarded VALUES (0);`,
];

/** A database's `user_version` is the number of these that it has had. One that has been released never changes. */
export const MIGRATIONS = { journal: JOURNAL_MIGRATIONS, archive: ARCHIVE_MIGRATIONS } as const;
