SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE SCHEMA mnemo;

SET default_tablespace = '';

CREATE TABLE mnemo.blocks (
    tag bigint NOT NULL,
    series text NOT NULL,
    first bigint NOT NULL,
    serial bigint NOT NULL,
    last bigint NOT NULL,
    count integer NOT NULL,
    data bytea NOT NULL
)
PARTITION BY RANGE (first);

SET default_table_access_method = heap;

CREATE TABLE mnemo.blocks_2026_01 (
    tag bigint NOT NULL,
    series text NOT NULL,
    first bigint NOT NULL,
    serial bigint NOT NULL,
    last bigint NOT NULL,
    count integer NOT NULL,
    data bytea NOT NULL
);

CREATE TABLE mnemo.blocks_2026_02 (
    tag bigint NOT NULL,
    series text NOT NULL,
    first bigint NOT NULL,
    serial bigint NOT NULL,
    last bigint NOT NULL,
    count integer NOT NULL,
    data bytea NOT NULL
);

CREATE TABLE mnemo.hosts (
    name text NOT NULL,
    until bigint NOT NULL
);

CREATE TABLE mnemo.journal (
    host text NOT NULL,
    "time" bigint NOT NULL,
    id bigint NOT NULL,
    kind text NOT NULL,
    severity integer NOT NULL,
    event text NOT NULL,
    path text COLLATE pg_catalog."C",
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
    words text NOT NULL
)
PARTITION BY RANGE ("time");

CREATE TABLE mnemo.journal_2026_01 (
    host text NOT NULL,
    "time" bigint NOT NULL,
    id bigint NOT NULL,
    kind text NOT NULL,
    severity integer NOT NULL,
    event text NOT NULL,
    path text COLLATE pg_catalog."C",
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
    words text NOT NULL
);

CREATE TABLE mnemo.journal_2026_02 (
    host text NOT NULL,
    "time" bigint NOT NULL,
    id bigint NOT NULL,
    kind text NOT NULL,
    severity integer NOT NULL,
    event text NOT NULL,
    path text COLLATE pg_catalog."C",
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
    words text NOT NULL
);

CREATE TABLE mnemo.tags (
    id bigint NOT NULL,
    host text NOT NULL,
    path text NOT NULL COLLATE pg_catalog."C",
    settings_json text NOT NULL,
    description_json text,
    words text NOT NULL
);

CREATE TABLE mnemo.version (
    number integer NOT NULL
);

ALTER TABLE ONLY mnemo.blocks ATTACH PARTITION mnemo.blocks_2026_01 FOR VALUES FROM ('1767225600000') TO ('1769904000000');

ALTER TABLE ONLY mnemo.blocks ATTACH PARTITION mnemo.blocks_2026_02 FOR VALUES FROM ('1769904000000') TO ('1772323200000');

ALTER TABLE ONLY mnemo.journal ATTACH PARTITION mnemo.journal_2026_01 FOR VALUES FROM ('1767225600000') TO ('1769904000000');

ALTER TABLE ONLY mnemo.journal ATTACH PARTITION mnemo.journal_2026_02 FOR VALUES FROM ('1769904000000') TO ('1772323200000');

INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083567, '', 1769897402299, 1769897402674008, 1769897402608, 2, '\xa8f6fed8e18267082bea04c00100');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083568, '', 1769897402299, 1769897402674009, 1769897402608, 2, '\xa8f6fed8e18267082bea04c00100');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083572, '', 1769897402294, 1769897402674013, 1769897402294, 1, '\xa9ecfed8e18267c001');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083573, '', 1769897402294, 1769897402674014, 1769897402294, 1, '\xabecfed8e18267c00100');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083560, '', 1769897402294, 1769897402674000, 1769897407861, 6, '\xabecfed8e18267c00100abecd2d9e18267c001c60c236480192384010123d301c325230a8619');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083561, '', 1769897402294, 1769897402674001, 1769897407846, 5, '\xabecfed8e18267c00100abecd2d9e18267c001c60c236480192384010123d301c325');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083562, '', 1769897402299, 1769897402674002, 1769897407833, 7, '\xa8f6fed8e18267083bea04c0010132abc2d1d9e18267c0010a336202f20c03fa012366f90123638307');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083563, '', 1769897402294, 1769897402674003, 1769897407846, 5, '\xabecfed8e18267c00100abecd2d9e18267c001c60c236480192384010123d301c325');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083564, '', 1769897402294, 1769897402674004, 1769897408065, 10, '\xa8ecfed8e18267582cf404c801abaaaaaaaaaa2040bbdad0d9e18267c80101aa012468abaaaaaaaaaa30402305fc0204abaaaaaaaaaa3f402366002363ab022bd402d801c20d2b9f03c801c10d');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083565, '2s:mean', 1769897402000, 1769897402674005, 1769897410000, 5, '\xaba0fad8e18267c0013226a01fbbe0b8d9e18267c00104d6a62823a01fdabc0506');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083565, '2s:current', 1769897404000, 1769897402674006, 1769897412000, 5, '\xabc099d9e18267c0013226a01fbb80d8d9e18267c00101ee0526a01f06');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083565, '2s:good', 1769897402000, 1769897402674007, 1769897410000, 5, '\xbba0fad8e18267c00103f00a23a01fe004abe0b8d9e18267c0010226a01f06');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083569, '', 1769897402294, 1769897402674010, 1769897407426, 2, '\xadecfed8e18267c001044e6f6e65ad84cfd9e18267c0010850616c6520616c65');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083570, '', 1769897402294, 1769897402674011, 1769897409778, 3, '\xabecfed8e18267c00100abaacfd9e18267c0010d23ba2426');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083571, '', 1769897402294, 1769897402674012, 1769897407861, 2, '\xabecfed8e18267c00100abead5d9e18267c0018619');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083574, '', 1769897402294, 1769897402674015, 1769897407960, 3, '\xabecfed8e18267c00100abead5d9e18267c001861923c60103');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083575, '', 1769897402294, 1769897402674016, 1769897407968, 3, '\xabecfed8e18267c00100ab86d6d9e18267c001f61523ba0101');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083576, '', 1769897402294, 1769897402674017, 1769897408029, 3, '\xabecfed8e18267c00100aba8d6d9e18267c001e612239202e312');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083577, '', 1769897402294, 1769897402674018, 1769897408035, 5, '\xabecfed8e18267c00100abc2d6d9e18267c001d60f23e401d30f23db01d40f2310d30f');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083578, '', 1769897402294, 1769897402674019, 1769897408003, 3, '\xabecfed8e18267c00100abded6d9e18267c001b60923a801b309');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083560, '', 1769897412435, 1769922601194000, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083561, '', 1769897412435, 1769922601194002, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083562, '', 1769897412435, 1769922601194004, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083562, '1h:mean', 1769896800000, 1769922601194006, 1769896800000, 1, '\xac80bc8fe18267c0010e1e063671d10940');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083562, '1h:min', 1769896800000, 1769922601194007, 1769896800000, 1, '\xbb80bc8fe18267c0010132');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083562, '1h:max', 1769896800000, 1769922601194008, 1769896800000, 1, '\xbb80bc8fe18267c00101be01');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083562, '1h:good', 1769896800000, 1769922601194009, 1769896800000, 1, '\xac80bc8fe18267c001edd17d75a45c663f');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083563, '', 1769897412435, 1769922601194010, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083564, '', 1769897412435, 1769922601194012, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083565, '2s:mean', 1769897412000, 1769922601194014, 1769897412000, 1, '\xbbc096dae18267c00101ee05');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083565, '2s:current', 1769897414000, 1769922601194016, 1769897414000, 1, '\xa8e0b5dae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083565, '2s:good', 1769897412000, 1769922601194018, 1769897412000, 1, '\xbbc096dae18267c00104fe21');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083566, '1h:delta', 1769896800000, 1769922601194020, 1769896800000, 1, '\xab80bc8fe18267c00170');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083566, '1h:good', 1769896800000, 1769922601194021, 1769896800000, 1, '\xac80bc8fe18267c001edd17d75a45c663f');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083567, '', 1769897412435, 1769922601194022, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083568, '', 1769897412435, 1769922601194024, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083569, '', 1769897412435, 1769922601194026, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083570, '', 1769897412435, 1769922601194028, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083571, '', 1769897412435, 1769922601194030, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083572, '', 1769897412435, 1769922601194032, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083573, '', 1769897412435, 1769922601194034, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083574, '', 1769897412435, 1769922601194036, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083575, '', 1769897412435, 1769922601194038, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083576, '', 1769897412435, 1769922601194040, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083577, '', 1769897412435, 1769922601194042, 1769897412435, 1, '\xa8a69ddae182671c');
INSERT INTO mnemo.blocks_2026_01 VALUES (9003678083578, '', 1769897412435, 1769922601194044, 1769897412435, 1, '\xa8a69ddae182671c');

INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083560, '', 1769922601041, 1769922601194001, 1769922601041, 1, '\xaba281ddf98267c0018619');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083561, '', 1769922601041, 1769922601194003, 1769922601041, 1, '\xaba281ddf98267c00100');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083563, '', 1769922601041, 1769922601194011, 1769922601041, 1, '\xaba281ddf98267c00100');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083567, '', 1769922601042, 1769922601194023, 1769922601278, 2, '\xa8a481ddf98267082bd803c00100');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083568, '', 1769922601042, 1769922601194025, 1769922601278, 2, '\xa8a481ddf98267082bd803c00100');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083569, '', 1769922601041, 1769922601194027, 1769922601041, 1, '\xada281ddf98267c0010850616c6520616c65');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083570, '', 1769922601041, 1769922601194029, 1769922601041, 1, '\xaba281ddf98267c00118');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083571, '', 1769922601041, 1769922601194031, 1769922601041, 1, '\xaba281ddf98267c0018619');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083572, '', 1769922601041, 1769922601194033, 1769922601041, 1, '\xa9a281ddf98267c001');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083573, '', 1769922601041, 1769922601194035, 1769922601041, 1, '\xaba281ddf98267c00100');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083574, '', 1769922601041, 1769922601194037, 1769922601041, 1, '\xaba281ddf98267c0018219');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083575, '', 1769922601041, 1769922601194039, 1769922601041, 1, '\xaba281ddf98267c001f415');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083576, '', 1769922601041, 1769922601194041, 1769922601041, 1, '\xaba281ddf98267c00102');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083577, '', 1769922601041, 1769922601194043, 1769922601041, 1, '\xaba281ddf98267c00102');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083578, '', 1769922601041, 1769922601194045, 1769922601041, 1, '\xaba281ddf98267c00102');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083562, '', 1769922601042, 1769922601194005, 1769922645292, 3, '\xa8a481ddf98267082bd803c00106abd8b4e2f98267c00108');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083564, '', 1769922601041, 1769922601194013, 1769922645292, 3, '\xa8a281ddf98267582bda03c80114acd8b4e2f98267c801abaaaaaaaaaa2a40');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083565, '2s:mean', 1769922600000, 1769922601194015, 1769922648000, 25, '\xab80f1dcf98267c0013c26a01fabc0afddf98267c0013c26a01f06aba08ddef98267c0013c26a01f06ab80ebdef98267c0013c26a01f06abe0c8dff98267c0013c26a01f06abc0a6e0f98267c0013c26a01f06aba084e1f98267c0013c26a01f06ab80e2e1f98267c0013c26a01f1302b434abe0bfe2f98267c0015026a01f');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083565, '2s:current', 1769922602000, 1769922601194017, 1769922650000, 25, '\xaba090ddf98267c0013c26a01fabe0ceddf98267c0013c26a01f06abc0acdef98267c0013c26a01f06aba08adff98267c0013c26a01f06ab80e8dff98267c0013c26a01f06abe0c5e0f98267c0013c26a01f06abc0a3e1f98267c0013c26a01f06aba081e2f98267c0013c26a01f0314ab80dfe2f98267c0015026a01f');
INSERT INTO mnemo.blocks_2026_02 VALUES (9003678083565, '2s:good', 1769922600000, 1769922601194019, 1769922648000, 25, '\xbb80f1dcf98267c00103d20523a01ffe09abc0afddf98267c0010226a01f06aba08ddef98267c0010226a01f06ab80ebdef98267c0010226a01f06abe0c8dff98267c0010226a01f06abc0a6e0f98267c0010226a01f06aba084e1f98267c0010226a01f06ab80e2e1f98267c0010226a01f06abe0bfe2f98267c0010226a01f');

INSERT INTO mnemo.hosts VALUES ('north', 1769922651351);

INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897400690, 1, 'user', 5, 'User added', NULL, NULL, NULL, 'admin: admin', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'user added
admin: admin');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897402286, 2, 'host', 10, 'Host started', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'host started');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897403686, 3, 'sign-in', 20, 'Signed in', NULL, NULL, 'admin', '127.0.0.1', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'signed in
admin
127.0.0.1');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897404367, 4, 'user', 5, 'User added', NULL, NULL, 'admin', 'engineer: engineer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'user added
admin
engineer: engineer');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897405007, 5, 'sign-in', 20, 'Signed in', NULL, NULL, 'engineer', '127.0.0.1', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'signed in
engineer
127.0.0.1');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897405463, 6, 'user', 5, 'User added', NULL, NULL, 'admin', 'operator: operator, tuner', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'user added
admin
operator: operator, tuner');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897405848, 7, 'sign-in', 20, 'Signed in', NULL, NULL, 'operator', '127.0.0.1', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'signed in
operator
127.0.0.1');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897406192, 8, 'user', 5, 'User added', NULL, NULL, 'admin', 'viewer: viewer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'user added
admin
viewer: viewer');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897406496, 9, 'sign-in', 20, 'Signed in', NULL, NULL, 'viewer', '127.0.0.1', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'signed in
viewer
127.0.0.1');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897406867, 10, 'sign-in', 20, 'Signed in', NULL, NULL, 'viewer', '127.0.0.1', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'signed in
viewer
127.0.0.1');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407262, 11, 'sign-in', 20, 'Signed in', NULL, NULL, 'viewer', '127.0.0.1', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'signed in
viewer
127.0.0.1');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407280, 12, 'sign-in', 20, 'Signed out', NULL, NULL, 'viewer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'signed out
viewer');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407294, 13, 'user', 5, 'Token created', NULL, NULL, 'admin', 'historian: viewer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'token created
admin
historian: viewer');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407311, 14, 'user', 5, 'Token created', NULL, NULL, 'admin', 'scheduler: operator', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'token created
admin
scheduler: operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407325, 15, 'user', 5, 'Token created', NULL, NULL, 'admin', 'expired: viewer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'token created
admin
expired: viewer');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407343, 16, 'user', 5, 'Token created', NULL, NULL, 'admin', 'revoked: viewer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'token created
admin
revoked: viewer');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407356, 17, 'user', 5, 'Token revoked', NULL, NULL, 'admin', 'revoked', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'token revoked
admin
revoked');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407368, 18, 'refusal', 40, 'false → true', 'Hall.Fire', 'Pump hall / Fire detector', 'viewer', 'writing Hall.Fire needs the role "operator"', NULL, NULL, NULL, 'false', 'true', 'not-allowed', NULL, NULL, 'false → true
hall.fire
pump hall / fire detector
viewer
writing hall.fire needs the role "operator"');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407425, 19, 'command', 10, 'None → Pale ale', 'Batch.Recipe', 'Batch / Recipe', 'operator', NULL, NULL, NULL, NULL, '"None"', '"Pale ale"', 'done', NULL, NULL, 'none → pale ale
batch.recipe
batch / recipe
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407445, 20, 'command', 10, '0 → -7', 'Batch.Count', 'Batch / Count', 'operator', NULL, NULL, NULL, NULL, '0', '-7', 'done', NULL, NULL, '0 → -7
batch.count
batch / count
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407457, 21, 'command', 10, '0 → 5', 'Batch.Flags', 'Batch / Flags', 'operator', NULL, NULL, NULL, NULL, '0', '5', 'done', NULL, NULL, '0 → 5
batch.flags
batch / flags
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407475, 22, 'command', 10, '1 → 0.125', 'Batch.Gain', 'Batch / Gain', 'operator', NULL, NULL, NULL, NULL, '1', '0.125', 'done', NULL, NULL, '1 → 0.125
batch.gain
batch / gain
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407483, 23, 'command', 10, '? → 2026-03-01T12:00:00.000Z', 'Batch.Due', 'Batch / Due', 'operator', NULL, NULL, NULL, NULL, NULL, '1772366400000', 'done', NULL, NULL, '? → 2026-03-01t12:00:00.000z
batch.due
batch / due
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407670, 24, 'alarm', 200, 'High warning', 'Tank.Level', 'Feed tank / Level', NULL, NULL, 'level', 'highWarning', '2a7HtzXH.1', NULL, '"8.25 m"', NULL, 'operator', 1769897407846, 'high warning
tank.level
feed tank / level');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407718, 25, 'alarm', 600, 'High alarm', 'Tank.Level', 'Feed tank / Level', NULL, NULL, 'level', 'highAlarm', '2a7HtzXH.1', NULL, '"9.5 m"', NULL, 'operator', 1769897407846, 'high alarm
tank.level
feed tank / level');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407784, 26, 'eased', 200, 'High warning', 'Tank.Level', 'Feed tank / Level', NULL, NULL, 'level', 'highWarning', NULL, NULL, '"8.25 m"', NULL, NULL, NULL, 'high warning
tank.level
feed tank / level');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407835, 27, 'cleared', 200, 'High warning', 'Tank.Level', 'Feed tank / Level', NULL, NULL, 'level', 'highWarning', NULL, NULL, '"3.75 m"', NULL, NULL, NULL, 'high warning
tank.level
feed tank / level');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407846, 28, 'acknowledged', 600, 'High alarm', 'Tank.Level', 'Feed tank / Level', 'operator', NULL, 'level', 'highAlarm', '2a7HtzXH.1', NULL, '"3.75 m"', NULL, NULL, NULL, 'high alarm
tank.level
feed tank / level
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407861, 29, 'alarm', 400, 'Tripped', 'Hall.Door', 'Pump hall / Door', NULL, NULL, 'tripped', 'tripped', '2a7HtzXH.2', NULL, '"true"', NULL, 'operator', 1769897407960, 'tripped
hall.door
pump hall / door');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407861, 30, 'command', 10, 'false → true', 'Hall.Door', 'Pump hall / Door', 'operator', NULL, NULL, NULL, NULL, 'false', 'true', 'done', NULL, NULL, 'false → true
hall.door
pump hall / door
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407875, 31, 'alarm', 350, 'Tripped', 'Hall.Leak', 'Pump hall / Leak', NULL, NULL, 'tripped', 'tripped', '2a7HtzXH.3', NULL, '"true"', NULL, NULL, NULL, 'tripped
hall.leak
pump hall / leak');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407874, 32, 'command', 10, 'false → true', 'Hall.Leak', 'Pump hall / Leak', 'operator', NULL, NULL, NULL, NULL, 'false', 'true', 'done', NULL, NULL, 'false → true
hall.leak
pump hall / leak
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407891, 33, 'alarm', 300, 'Tripped', 'Hall.Fan', 'Pump hall / Fan', NULL, NULL, 'tripped', 'tripped', '2a7HtzXH.4', NULL, '"true"', NULL, NULL, NULL, 'tripped
hall.fan
pump hall / fan');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407891, 34, 'command', 10, 'false → true', 'Hall.Fan', 'Pump hall / Fan', 'operator', NULL, NULL, NULL, NULL, 'false', 'true', 'done', NULL, NULL, 'false → true
hall.fan
pump hall / fan
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407905, 35, 'alarm', 250, 'Tripped', 'Hall.Heater', 'Pump hall / Heater', NULL, NULL, 'tripped', 'tripped', '2a7HtzXH.5', NULL, '"true"', NULL, NULL, NULL, 'tripped
hall.heater
pump hall / heater');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407905, 36, 'command', 10, 'false → true', 'Hall.Heater', 'Pump hall / Heater', 'operator', NULL, NULL, NULL, NULL, 'false', 'true', 'done', NULL, NULL, 'false → true
hall.heater
pump hall / heater
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407919, 37, 'alarm', 150, 'Tripped', 'Hall.Filter', 'Pump hall / Filter', NULL, NULL, 'tripped', 'tripped', '2a7HtzXH.6', NULL, '"true"', NULL, NULL, NULL, 'tripped
hall.filter
pump hall / filter');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407919, 38, 'command', 10, 'false → true', 'Hall.Filter', 'Pump hall / Filter', 'operator', NULL, NULL, NULL, NULL, 'false', 'true', 'done', NULL, NULL, 'false → true
hall.filter
pump hall / filter
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407960, 39, 'acknowledged', 400, 'Tripped', 'Hall.Door', 'Pump hall / Door', 'operator', 'Propped open', 'tripped', 'tripped', '2a7HtzXH.2', NULL, '"true"', NULL, NULL, NULL, 'tripped
hall.door
pump hall / door
operator
propped open');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407968, 40, 'cleared', 350, 'Tripped', 'Hall.Leak', 'Pump hall / Leak', NULL, NULL, 'tripped', 'tripped', NULL, NULL, '"false"', NULL, NULL, NULL, 'tripped
hall.leak
pump hall / leak');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897407967, 41, 'command', 10, 'true → false', 'Hall.Leak', 'Pump hall / Leak', 'operator', NULL, NULL, NULL, NULL, 'true', 'false', 'done', NULL, NULL, 'true → false
hall.leak
pump hall / leak
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897408002, 42, 'suppressed', 150, 'Tripped', 'Hall.Filter', 'Pump hall / Filter', NULL, 'Hall.Cleaning', 'tripped', 'tripped', NULL, NULL, '"true"', NULL, NULL, NULL, 'tripped
hall.filter
pump hall / filter
hall.cleaning');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897408001, 43, 'command', 10, 'false → true', 'Hall.Cleaning', 'Pump hall / Cleaning', 'operator', NULL, NULL, NULL, NULL, 'false', 'true', 'done', NULL, NULL, 'false → true
hall.cleaning
pump hall / cleaning
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897408019, 44, 'shelved', 250, 'Tripped', 'Hall.Heater', 'Pump hall / Heater', 'operator', 'Trial', 'tripped', 'tripped', NULL, NULL, '"2026-01-31T23:10:08.019Z"', NULL, NULL, NULL, 'tripped
hall.heater
pump hall / heater
operator
trial');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897408023, 45, 'released', 250, 'Tripped', 'Hall.Heater', 'Pump hall / Heater', 'operator', NULL, 'tripped', 'tripped', NULL, NULL, '"true"', NULL, NULL, NULL, 'tripped
hall.heater
pump hall / heater
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897408023, 46, 'alarm', 250, 'Tripped', 'Hall.Heater', 'Pump hall / Heater', NULL, NULL, 'tripped', 'tripped', '2a7HtzXH.7', NULL, '"true"', NULL, NULL, NULL, 'tripped
hall.heater
pump hall / heater');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897408029, 47, 'shelved', 300, 'Tripped', 'Hall.Fan', 'Pump hall / Fan', 'operator', 'Bearing', 'tripped', 'tripped', NULL, NULL, '"2026-02-03T22:10:08.029Z"', NULL, NULL, NULL, 'tripped
hall.fan
pump hall / fan
operator
bearing');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897408034, 48, 'out-of-service', 250, 'Tripped', 'Hall.Heater', 'Pump hall / Heater', 'operator', 'Summer', 'tripped', 'tripped', NULL, NULL, '"true"', NULL, NULL, NULL, 'tripped
hall.heater
pump hall / heater
operator
summer');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897408044, 49, 'note', 30, '=Смена сдана, "all well"', 'Tank', 'Feed tank', 'operator', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '=смена сдана, "all well"
tank
feed tank
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897408053, 50, 'command', 10, 'Forced: 12.5 m³ → 99 m³', 'Tank.Volume', 'Feed tank / Volume', 'engineer', NULL, NULL, NULL, NULL, '12.5', '99', 'done', NULL, NULL, 'forced: 12.5 m³ → 99 m³
tank.volume
feed tank / volume
engineer');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897408065, 51, 'command', 10, 'Force released', 'Tank.Volume', 'Feed tank / Volume', 'engineer', NULL, NULL, NULL, NULL, '99', NULL, 'done', NULL, NULL, 'force released
tank.volume
feed tank / volume
engineer');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897409773, 52, 'edit', 10, 'Model changed; Screen "overview" changed', NULL, NULL, 'engineer', 'renamed the tag Batch.Count to Done', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'model changed; screen "overview" changed
engineer
renamed the tag batch.count to done');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897409778, 53, 'command', 10, '-7 → 12', 'Batch.Done', 'Batch / Done', 'operator', NULL, NULL, NULL, NULL, '-7', '12', 'done', NULL, NULL, '-7 → 12
batch.done
batch / done
operator');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897409825, 54, 'edit', 10, 'Screen "hall" changed', NULL, NULL, 'engineer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'screen "hall" changed
engineer');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897410047, 55, 'edit', 10, 'Screen "hall" changed', NULL, NULL, NULL, 'Edited in the files', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'screen "hall" changed
edited in the files');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897410244, 56, 'edit', 10, 'Screen "hall" changed', NULL, NULL, NULL, 'Edited in the files', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'screen "hall" changed
edited in the files');
INSERT INTO mnemo.journal_2026_01 VALUES ('north', 1769897412438, 57, 'host', 10, 'Host stopped', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'host stopped');

INSERT INTO mnemo.journal_2026_02 VALUES ('north', 1769922601025, 58, 'host', 10, 'Host started', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'host started');
INSERT INTO mnemo.journal_2026_02 VALUES ('north', 1769922629729, 59, 'edit', 10, 'Certificate trusted', NULL, NULL, 'engineer', '16fd6a5f958d9d19435effb083d381bc452d1630bf1b471ad3c1e95353fc5829', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'certificate trusted
engineer
16fd6a5f958d9d19435effb083d381bc452d1630bf1b471ad3c1e95353fc5829');
INSERT INTO mnemo.journal_2026_02 VALUES ('north', 1769922651353, 60, 'host', 10, 'Host stopped', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'host stopped');

INSERT INTO mnemo.tags VALUES (9003678083560, 'north', '.alarm', '{"deadband":0,"periods":[],"keep":[]}', NULL, '.alarm
');
INSERT INTO mnemo.tags VALUES (9003678083561, 'north', 'Tank.alarm', '{"deadband":0,"periods":[],"keep":[]}', NULL, 'tank.alarm
');
INSERT INTO mnemo.tags VALUES (9003678083562, 'north', 'Tank.Level', '{"deadband":0.1,"periods":["1h"],"keep":["mean","min","max"],"zone":"Europe/Berlin"}', '{"path":"Tank.Level","dataType":"float","caption":"Feed tank / Level","unit":"m","minScale":0,"maxScale":10,"limits":{"highAlarm":9,"highWarning":8,"hysteresis":0.25},"isArchived":true}', 'tank.level
feed tank / level');
INSERT INTO mnemo.tags VALUES (9003678083563, 'north', 'Tank.Level.alarm', '{"deadband":0,"periods":[],"keep":[]}', NULL, 'tank.level.alarm
');
INSERT INTO mnemo.tags VALUES (9003678083564, 'north', 'Tank.Volume', '{"deadband":0,"periods":[],"keep":[]}', '{"path":"Tank.Volume","dataType":"double","caption":"Feed tank / Volume","unit":"m³","isArchived":true}', 'tank.volume
feed tank / volume');
INSERT INTO mnemo.tags VALUES (9003678083565, 'north', 'Tank.Share', '{"periods":["2s"],"keep":["mean","current"],"zone":"Europe/Berlin"}', '{"path":"Tank.Share","dataType":"float","caption":"Feed tank / Share","unit":"%","isArchived":true}', 'tank.share
feed tank / share');
INSERT INTO mnemo.tags VALUES (9003678083566, 'north', 'Meter', '{"periods":["1h"],"keep":["delta"],"zone":"Europe/Berlin","rollover":65536}', '{"path":"Meter","dataType":"word","caption":"Meter","unit":"kWh","isArchived":true,"isCounter":true}', 'meter
meter');
INSERT INTO mnemo.tags VALUES (9003678083567, 'north', 'Pump1.State', '{"deadband":0,"periods":[],"keep":[]}', '{"path":"Pump1.State","dataType":"int","caption":"Pump 1 / Drive state","labels":{"0":"Stopped","1":"Running"},"isArchived":true}', 'pump1.state
pump 1 / drive state');
INSERT INTO mnemo.tags VALUES (9003678083568, 'north', 'Pump2.State', '{"deadband":0,"periods":[],"keep":[]}', '{"path":"Pump2.State","dataType":"int","caption":"Pump 2 / Drive state","labels":{"0":"Stopped","1":"Running"},"isArchived":true}', 'pump2.state
pump 2 / drive state');
INSERT INTO mnemo.tags VALUES (9003678083569, 'north', 'Batch.Recipe', '{"deadband":0,"periods":[],"keep":[]}', '{"path":"Batch.Recipe","dataType":"string","caption":"Batch / Recipe","initial":"None","isArchived":true,"writeRole":"operator"}', 'batch.recipe
batch / recipe');
INSERT INTO mnemo.tags VALUES (9003678083570, 'north', 'Batch.Done', '{"deadband":0,"periods":[],"keep":[]}', '{"path":"Batch.Done","dataType":"int","caption":"Batch / Done","initial":0,"isArchived":true,"writeRole":"operator"}', 'batch.done
batch / done');
INSERT INTO mnemo.tags VALUES (9003678083571, 'north', 'Hall.alarm', '{"deadband":0,"periods":[],"keep":[]}', NULL, 'hall.alarm
');
INSERT INTO mnemo.tags VALUES (9003678083572, 'north', 'Hall.Fire', '{"deadband":0,"periods":[],"keep":[]}', '{"path":"Hall.Fire","dataType":"bool","types":["Switch"],"caption":"Pump hall / Fire detector","initial":false,"isArchived":true,"writeRole":"operator"}', 'hall.fire
pump hall / fire detector');
INSERT INTO mnemo.tags VALUES (9003678083573, 'north', 'Hall.Fire.alarm', '{"deadband":0,"periods":[],"keep":[]}', NULL, 'hall.fire.alarm
');
INSERT INTO mnemo.tags VALUES (9003678083574, 'north', 'Hall.Door.alarm', '{"deadband":0,"periods":[],"keep":[]}', NULL, 'hall.door.alarm
');
INSERT INTO mnemo.tags VALUES (9003678083575, 'north', 'Hall.Leak.alarm', '{"deadband":0,"periods":[],"keep":[]}', NULL, 'hall.leak.alarm
');
INSERT INTO mnemo.tags VALUES (9003678083576, 'north', 'Hall.Fan.alarm', '{"deadband":0,"periods":[],"keep":[]}', NULL, 'hall.fan.alarm
');
INSERT INTO mnemo.tags VALUES (9003678083577, 'north', 'Hall.Heater.alarm', '{"deadband":0,"periods":[],"keep":[]}', NULL, 'hall.heater.alarm
');
INSERT INTO mnemo.tags VALUES (9003678083578, 'north', 'Hall.Filter.alarm', '{"deadband":0,"periods":[],"keep":[]}', NULL, 'hall.filter.alarm
');

INSERT INTO mnemo.version VALUES (1);

ALTER TABLE ONLY mnemo.blocks
    ADD CONSTRAINT blocks_pkey PRIMARY KEY (tag, series, first, serial);

ALTER TABLE ONLY mnemo.blocks_2026_01
    ADD CONSTRAINT blocks_2026_01_pkey PRIMARY KEY (tag, series, first, serial);

ALTER TABLE ONLY mnemo.blocks_2026_02
    ADD CONSTRAINT blocks_2026_02_pkey PRIMARY KEY (tag, series, first, serial);

ALTER TABLE ONLY mnemo.hosts
    ADD CONSTRAINT hosts_pkey PRIMARY KEY (name);

ALTER TABLE ONLY mnemo.journal
    ADD CONSTRAINT journal_pkey PRIMARY KEY (host, "time", id);

ALTER TABLE ONLY mnemo.journal_2026_01
    ADD CONSTRAINT journal_2026_01_pkey PRIMARY KEY (host, "time", id);

ALTER TABLE ONLY mnemo.journal_2026_02
    ADD CONSTRAINT journal_2026_02_pkey PRIMARY KEY (host, "time", id);

ALTER TABLE ONLY mnemo.tags
    ADD CONSTRAINT tags_pkey PRIMARY KEY (id);

CREATE INDEX journal_episode_idx ON ONLY mnemo.journal USING btree (episode) WHERE ((kind = 'alarm'::text) AND (episode IS NOT NULL) AND (acknowledged_at IS NULL));

CREATE INDEX journal_2026_01_episode_idx ON mnemo.journal_2026_01 USING btree (episode) WHERE ((kind = 'alarm'::text) AND (episode IS NOT NULL) AND (acknowledged_at IS NULL));

CREATE INDEX journal_2026_02_episode_idx ON mnemo.journal_2026_02 USING btree (episode) WHERE ((kind = 'alarm'::text) AND (episode IS NOT NULL) AND (acknowledged_at IS NULL));

CREATE INDEX tags_host_path_idx ON mnemo.tags USING btree (host, path);

ALTER INDEX mnemo.blocks_pkey ATTACH PARTITION mnemo.blocks_2026_01_pkey;

ALTER INDEX mnemo.blocks_pkey ATTACH PARTITION mnemo.blocks_2026_02_pkey;

ALTER INDEX mnemo.journal_episode_idx ATTACH PARTITION mnemo.journal_2026_01_episode_idx;

ALTER INDEX mnemo.journal_pkey ATTACH PARTITION mnemo.journal_2026_01_pkey;

ALTER INDEX mnemo.journal_episode_idx ATTACH PARTITION mnemo.journal_2026_02_episode_idx;

ALTER INDEX mnemo.journal_pkey ATTACH PARTITION mnemo.journal_2026_02_pkey;
