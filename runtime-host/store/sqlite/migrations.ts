/** A database's `user_version` is the number of these that it has had. One that has been released never changes. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE journal (
     id INTEGER PRIMARY KEY,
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
   CREATE TABLE alarms (key TEXT PRIMARY KEY, state_json TEXT NOT NULL) STRICT, WITHOUT ROWID;`,
];
