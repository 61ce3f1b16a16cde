import { z } from 'zod';
import { baseSchema, ioSchema, strideSchema } from '../../drivers/schemas.ts';
import { alarmsSchema, summarySchema } from './alarms.ts';
import { archiveSchema } from './archive.ts';
import {
  code,
  duration,
  entered,
  flag,
  named,
  notNegative,
  number,
  numeric,
  positive,
  range,
  setting,
  text,
  whole,
} from './values.ts';

const MOST_IN_ARRAY = 1_000_000;
export const CURVES = ['linear', 'sqrt', 'square', 'sin', 'cos', 'exponential', 'reciprocal'] as const;
const TRIGGER_EVENTS = ['change', 'any-change', 'update', 'scan', 'start', 'event'] as const;

export const scaleSchema = z.strictObject({
  raw: setting('Raw range', range, "The device's values at the two ends."),
  to: setting('Scaled range', range, "The tag's values at the two ends."),
  curve: setting('Curve', z.enum(CURVES), 'Between the two ends.', 'linear'),
  gain: setting('Gain', number, 'In place of the ranges: the value is raw × gain + offset.'),
  offset: setting('Offset', number, 'Added after the gain.'),
});

export const generateSchema = z.strictObject({
  wave: setting('Wave', z.enum(['sine', 'sawtooth', 'triangle', 'square', 'random'])),
  min: setting('Least', number),
  max: setting('Greatest', number),
  period: setting('Period', duration),
});

export const filterSchema = z.strictObject({
  spike: setting('Spike', positive, 'A greater jump is ignored once.'),
  deadband: setting('Deadband', notNegative, 'A smaller change is ignored.'),
  smoothing: setting(
    'Smoothing',
    numeric(z.number().min(0).lt(1, 'expected less than 1')),
    'From 0 to below 1: the share of the last result that stays.',
  ),
});

const limitsSchema = z.strictObject({
  lowLimit: setting('Low limit', number),
  highLimit: setting('High limit', number),
  lowAlarm: setting('Low alarm', number),
  highAlarm: setting('High alarm', number),
  lowWarning: setting('Low warning', number),
  highWarning: setting('High warning', number),
  hysteresis: setting('Hysteresis', notNegative, 'How far a value must come back before it has recovered.'),
  invalidate: setting('Bad past the limits', flag),
});

export const procedureSchema = z
  .strictObject({
    on: setting('On', z.enum(TRIGGER_EVENTS)),
    every: setting(
      'Every',
      entered(
        'duration',
        duration.refine((period) => period >= 100, 'expected 100ms or more'),
      ),
      '100ms or more.',
    ),
    cron: setting('Cron', z.string(), 'Six fields, seconds first, as in 0 0 6 ? * MON-FRI.'),
    run: named('Run', entered('procedure', z.string())),
  })
  .refine(
    ({ on, every, cron }) => [on, every, cron].filter((each) => each !== undefined).length === 1,
    'a procedure needs exactly one of "on", "every" and "cron"',
  );

const writableSchema = z
  .union([z.boolean(), z.string().min(1)], { error: "expected true or a role's name" })
  .refine(
    (role) => !/^(yes|no|on|off|true|false)$/i.test(typeof role === 'string' ? role : ''),
    'write true or false, with no quotes',
  );

const collectSchema = z.strictObject({
  type: named('Of the type', entered('type', text)),
  under: setting('Under', entered('path', text), '', 'the whole model'),
  where: setting('Where', code, "A condition. Plain names are the candidate's members."),
});

/** A tag's keys, under the headings that its form has. */
export const TAG_SECTIONS = {
  Description: {
    type: setting('Type', entered('type', text), '', 'a folder'),
    caption: setting('Caption', text, 'What operators call it.'),
    unit: setting('Unit', text),
    enum: setting('Enumeration', entered('enum', text), 'Gives its values names.'),
    minScale: setting('Lowest value', number, 'The low end of bars and trends. A write below it is refused.'),
    maxScale: setting(
      'Highest value',
      number,
      'The high end of bars and trends. A write above it is refused.',
    ),
  },
  Source: {
    io: setting('Device address', ioSchema, 'It is read from a device. The bases around it are added.'),
    formula: setting('Formula', code, 'Plain names are its neighbours, and me is the tag itself.'),
    generate: setting('Generator', generateSchema, 'A made-up signal, for trying screens.'),
    link: setting('Link', entered('path', text), 'It is another name for this tag or object.'),
    collect: setting('List', collectSchema, 'It lists the tags of a type, and its value is their number.'),
    initial: setting(
      'Initial value',
      entered('value', z.union([z.boolean(), z.number(), z.string()], { error: 'expected a single value' })),
      'Its value when the host starts.',
    ),
    retain: setting('Retain', flag, 'Its value survives a restart.'),
    period: setting('Period', duration, 'How often it, and all below it, is read or calculated.'),
    base: setting('Base address', baseSchema, 'Added to the addresses of its members.'),
  },
  Processing: {
    scale: setting('Scaling', scaleSchema, "Turns the device's value into the tag's."),
    invert: setting('Invert', flag, "It is true while the device's bit is 0."),
    filter: setting('Filter', filterSchema),
    limits: setting('Limits', limitsSchema, 'Screens show a value that is past one.'),
    rollover: setting('Rollover', positive, 'It is a counter that wraps to 0 at this value.'),
  },
  Alarms: {
    alarms: setting('Alarms', alarmsSchema, 'By name. An instance overrides only the keys that it gives.'),
    summary: setting('Summary', summarySchema, 'It turns 1 when any tag of a type goes into alarm.'),
  },
  History: {
    archive: setting('Archive', archiveSchema, 'Keeps its past, for trends, playback and reports.'),
  },
  Writing: {
    writable: setting(
      'Writable',
      entered('role', writableSchema),
      'Who may write it: true for operators, or a role.',
    ),
    pulse: setting('Pulse', duration, 'A true is followed by a false after this time.'),
    ramp: setting('Ramp', positive, 'The most that a write moves it in one scan.'),
    clamp: setting(
      'Clamp',
      entered(
        'range',
        range.refine(([low, high]) => low <= high, 'expected the lower end first'),
      ),
      'A written value is held within this range.',
    ),
    setpoint: setting('Two-step setpoint', flag, 'Adds the members NewValue and Control.'),
    resend: setting('Resend', flag, 'The last value written is sent again when its device returns.'),
  },
  Structure: {
    count: setting('Array of', whole(0, MOST_IN_ARRAY), 'Makes this many tags, numbered from 1.'),
    stride: setting('Stride', strideSchema, 'Added to the base for each further element.'),
    masked: setting('Masked', flag, 'It is left out of the running model, with its members.'),
    optional: setting('Optional', flag, "A type's member that only the instances which name it have."),
  },
  Logic: {
    procedures: setting(
      'Procedures',
      z.array(procedureSchema),
      'Code that runs on a change, on a timer or by the calendar.',
    ),
  },
};

const { Description, Source, Processing, Alarms, History, Writing, Structure, Logic } = TAG_SECTIONS;
export const tagSettingsSchema = z.strictObject({
  ...Description,
  ...Source,
  ...Processing,
  ...Alarms,
  ...History,
  ...Writing,
  ...Structure,
  ...Logic,
});
export const typeSettingsSchema = tagSettingsSchema.extend({
  extends: setting('Extends', entered('type', text), 'It has all the settings and members of this type.'),
});
