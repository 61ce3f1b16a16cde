import { readScreenMarkup } from '../../../../shared/bindings/screen-markup.ts';
import { symbolOfLink } from '../../../../shared/bindings/symbols/libraries.ts';
import { symbolCopiesIn } from '../../../../shared/bindings/symbols/symbol-copies.ts';
import { MNEMO } from '../../../../shared/document/namespaces.ts';
import { hrefTarget } from '../../../../shared/document/references.ts';
import type { XmlElement } from '../../../../shared/document/tree.ts';
import { memberKey, valueAt, type KeyPath } from '../../../../shared/model/key-path.ts';
import type { TagDefinition } from '../../../../shared/model/project-schema.ts';
import type { Subject } from '../../../../shared/protocol/workbench.ts';
import { keysNaming, SCREEN_KEYS } from '../../scenarios/written-steps.ts';
import type { MarkupSite, Site, YamlSite } from './mention.ts';
import type { Survey } from './survey.ts';

type Kind = Exclude<Subject['kind'], 'tag' | 'symbol' | 'colour'>;

/** Where each kind of name can stand: in a tag's settings, in a scenario's step, and in an attribute of markup. */
const PLACES: Readonly<Record<Kind, { settings: KeyPath[]; steps: readonly KeyPath[]; attribute?: string }>> =
  {
    type: {
      settings: [['type'], ['extends'], ['collect', 'type'], ['summary', 'type']],
      steps: [],
      attribute: 'type',
    },
    enum: { settings: [['enum']], steps: [] },
    connection: {
      settings: [
        ['io', 'connection'],
        ['base', 'connection'],
      ],
      steps: [['connect'], ['disconnect']],
    },
    screen: { settings: [], steps: SCREEN_KEYS, attribute: 'screen' },
  };

function* definitionsIn(
  members: Readonly<Record<string, TagDefinition>>,
  keyOf: (name: string) => KeyPath,
): Generator<[KeyPath, TagDefinition]> {
  for (const [name, definition] of Object.entries(members)) {
    yield [keyOf(name), definition];
    if (definition.members)
      yield* definitionsIn(definition.members, (member) => memberKey(keyOf(name), member));
  }
}

/** Every place in the project's own files whose whole value is this name. */
export function sitesOfName(survey: Survey, kind: Kind, name: string): Site[] {
  const { settings, steps, attribute } = PLACES[kind];
  const { tags, types, home } = survey.loaded.definition;
  const inModel = [
    ...definitionsIn(types, (type) => ['types', type]),
    ...definitionsIn(tags, (tag) => ['tags', tag]),
  ]
    .flatMap(([at, definition]) =>
      settings.filter((key) => valueAt(definition, key) === name).map((key) => [...at, ...key]),
    )
    .concat(kind === 'screen' && home === name ? [['home']] : [])
    .map((at): YamlSite => ({ kind: 'yaml', file: survey.files.fileOf(at), at, form: 'names' }));
  const inScenarios = survey.scenarios.flatMap((file) =>
    keysNaming(file, steps, name).map((at): YamlSite => ({ kind: 'yaml', file, at, form: 'names' })),
  );
  const inMarkup = [...survey.drawings.keys()].flatMap((document): MarkupSite[] => {
    const copies = symbolCopiesIn(document);
    const elements = document.root
      .subtree()
      .filter(
        (element) => element.namespace === MNEMO && !copies.some((copy) => copy.element.contains(element)),
      );
    const sets = kind === 'screen' ? readScreenMarkup(document.root).sets : [];
    return [
      ...elements.flatMap((element) =>
        attribute && element.attributes[attribute] === name
          ? { kind: 'markup' as const, element, attribute }
          : [],
      ),
      ...sets.flatMap(({ element, groups }) =>
        groups.some(({ screen }) => screen === name)
          ? { kind: 'markup' as const, element, attribute: 'groups' }
          : [],
      ),
    ];
  });
  return [...inModel.filter(({ file }) => file), ...inScenarios, ...inMarkup];
}

export function splitSymbol(name: string): { library: string; id: string } {
  return { library: name.slice(0, name.indexOf('#')), id: name.slice(name.indexOf('#') + 1) };
}

/** The clones of a library's symbol: in screens, and in the other symbols of its library. */
export function clonesOfSymbol(survey: Survey, name: string): XmlElement[] {
  const { library, id } = splitSymbol(name);
  return [...survey.drawings.values()].flatMap(({ document, file }) => {
    const copies = symbolCopiesIn(document);
    const original =
      survey.ownLibraries.get(library) === document
        ? document.byId(id)
        : copies.find((copy) => copy.library === library && copy.name === id)?.element;
    return document.root.subtree().filter((element) => {
      if (!element.is('use') || copies.some((copy) => copy.element.contains(element))) return false;
      const linked = symbolOfLink(file, element.href ?? '');
      return linked
        ? linked.library === library && linked.name === id
        : original !== undefined && hrefTarget(element) === original;
    });
  });
}
