import { textOfReferences } from '../../../../shared/bindings/replace-references.ts';
import { libraryFile } from '../../../../shared/bindings/symbols/libraries.ts';
import { BUILT_IN_PREFIX } from '../../../../shared/bindings/symbols/symbol-copies.ts';
import { describeElement } from '../../../../shared/document/labels.ts';
import { MNEMO } from '../../../../shared/document/namespaces.ts';
import { openSvg, type SvgFile } from '../../../../shared/document/open-svg.ts';
import { SvgDocument } from '../../../../shared/document/svg-document.ts';
import type { XmlElement } from '../../../../shared/document/tree.ts';
import { valueAt } from '../../../../shared/model/key-path.ts';
import { isInType, Layout, type LayoutNode } from '../../../../shared/model/layout/layout.ts';
import { screenFile, screenOfFile } from '../../../../shared/model/project-files.ts';
import { joinPath, lastName, parentPath } from '../../../../shared/model/tag-path.ts';
import type { Use } from '../../../../shared/protocol/workbench.ts';
import type { LoadedModel } from '../../../project/load-model.ts';
import type { Project } from '../../../project/project.ts';
import { YamlFile } from '../../../project/yaml/yaml-file.ts';
import { scenarioFileNames } from '../../scenarios/scenario-files.ts';
import type { ModelFiles } from '../model-files.ts';
import type { Site } from './mention.ts';

export interface SurveyedFile extends SvgFile {
  readonly file: string;
  readonly bytes: Uint8Array;
}

/** All of a project in which names are written. Its own drawings are opened afresh, so they may be edited. */
export class Survey {
  readonly project: Project;
  readonly loaded: LoadedModel;
  readonly files: ModelFiles;
  readonly layout: Layout;
  readonly drawings = new Map<SvgDocument, SurveyedFile>();
  /** With the built-in faceplates. */
  readonly screens = new Map<string, SvgDocument>();
  readonly ownLibraries = new Map<string, SvgDocument>();
  readonly scenarios: YamlFile[] = [];

  private constructor(project: Project, loaded: LoadedModel, files: ModelFiles) {
    this.project = project;
    this.loaded = loaded;
    this.files = files;
    this.layout = new Layout(loaded.definition);
  }

  static async of(project: Project, loaded: LoadedModel, files: ModelFiles): Promise<Survey> {
    const { folder, shelf, symbols } = project;
    const survey = new Survey(project, loaded, files);
    const open = (file: string, bytes: Uint8Array): SvgDocument => {
      const drawing = { ...openSvg(bytes), file, bytes };
      survey.drawings.set(drawing.document, drawing);
      return drawing.document;
    };
    for (const { name, bytes } of shelf.screens) survey.screens.set(name, open(screenFile(name), bytes));
    for (const { name, document } of shelf.faceplates) survey.screens.set(name, document);
    for (const [name, document] of symbols.libraries)
      if (document && !name.startsWith(BUILT_IN_PREFIX))
        survey.ownLibraries.set(name, open(libraryFile(name), await folder.read(libraryFile(name))));
    for (const name of await scenarioFileNames(folder))
      survey.scenarios.push(new YamlFile(name, await folder.read(name)));
    return survey;
  }

  /** `undefined` for what is built in. */
  fileOf(document: SvgDocument | undefined): string | undefined {
    return document && this.drawings.get(document)?.file;
  }

  /** Masked tags and the members of types count, because their names must follow a rename too. */
  exists(path: string): boolean {
    const isDormant = (node: LayoutNode | undefined): boolean =>
      node !== undefined && (isInType(node) || node.settings.masked === true || isDormant(node.parent));
    return this.loaded.model.describe(path) !== undefined || isDormant(this.layout.find(path));
  }

  /** The path under which the last name of a path is declared, whatever links lead to its holder. */
  declaredPath(path: string): string {
    const holder = this.loaded.model.find(parentPath(path));
    return holder ? joinPath(holder.path, lastName(path)) : path;
  }

  textAt(site: Site): string {
    if (site.kind === 'markup') return textOfReferences(site.element, site.attribute).trim();
    const value = site.form === 'key' ? site.at.at(-1) : valueAt(site.file?.data, site.at);
    return typeof value === 'string' ? value : '';
  }

  /** `undefined` for a place in what is built in. `shape` is what the author sees, where the site lies inside a symbol. */
  describe(site: Site, shape?: XmlElement): Use | undefined {
    const text = this.textAt(site);
    if (site.kind === 'markup') return this.describeShape(shape ?? site.element, text);
    const { file, at } = site;
    if (!file) return undefined;
    const isOfModel = at[0] !== 'scenarios';
    const holder = isOfModel
      ? at
          .slice(at.length > 1 ? 1 : 0)
          .filter((key) => key !== 'members')
          .join(' › ')
      : String(valueAt(file.data, [...at.slice(0, 2), 'name']));
    return {
      file: file.name,
      line: file.source.place({ at, message: '' }).line,
      holder,
      text,
      at: isOfModel ? at : undefined,
    };
  }

  describeShape(element: XmlElement, text: string): Use | undefined {
    const document = SvgDocument.of(element);
    const file = this.fileOf(document);
    if (!document || file === undefined) return undefined;
    const shape = [element, ...element.ancestors()].find(
      (each) => each.namespace !== MNEMO && !each.is('desc'),
    );
    const holder = !shape || shape.is('metadata') ? 'The screen' : describeElement(shape);
    return {
      file,
      line: document.positionAt(element.offset).line,
      holder,
      text,
      screen: screenOfFile(file),
      shape: shape?.id,
    };
  }
}
