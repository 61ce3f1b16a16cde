import { html, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { isLayer } from '../../shared/document/labels.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { grow } from '../../shared/geometry/box.ts';
import { selectionMenu } from '../actions/all-actions.ts';
import { goToOriginal } from '../dialogs/symbol-dialogs.ts';
import type { Mode } from '../state/studio.ts';
import type { Tool, ToolHost, ToolName } from '../tools/tool.ts';
import { TOOLS } from '../tools/toolbox.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { markBound } from './bound-marks.ts';
import { Camera } from './camera.ts';
import { canvasStyles } from './canvas-styles.ts';
import { dropObject, placesSymbol } from './drop-object.ts';
import { dropRow } from './drop-row.ts';
import { dropTag, dropTarget, placeSymbol, SYMBOL_DRAG, TAG_DRAG, type PaletteSymbol } from './drops.ts';
import { GuideInput } from './guide-input.ts';
import { CanvasInput } from './input.ts';
import { KeyboardInput } from './keyboard-input.ts';
import { Overlay } from './overlay.ts';
import { selectableIn, stackAt } from './picking.ts';
import { paintRulers } from './rulers.ts';
import { runScreen } from './running.ts';
import { Stage } from './stage.ts';
import { editTextInPlace } from './text-editing.ts';

/** The open screen on its desk: it puts together the stage, the tool and, in Emulate and Live, the running screen. */
@customElement('mnemo-canvas')
export class MnemoCanvas extends StudioElement {
  static override styles = canvasStyles;

  stage: Stage | undefined;
  tool: Tool | undefined;
  guides: GuideInput | undefined;
  keyboard: KeyboardInput | undefined;
  @query('.announcement') private announcement!: HTMLElement;
  @query('.view') private view!: HTMLElement;
  @query('.sheet') private sheet!: HTMLElement;
  @query('.running') private runningHolder!: HTMLElement;
  @query('.layer') private layer!: HTMLElement;
  @query('canvas') private rulers!: HTMLCanvasElement;
  @query('.overlay') private overlayNode!: SVGSVGElement;
  private overlay: Overlay | undefined;
  private input: CanvasInput | undefined;
  private toolName: ToolName | undefined;
  private running: { mode: Mode; stop: () => void } | undefined;
  private dropOn: XmlElement | undefined;
  private frame: number | undefined;
  private readonly cameras = new Map<string, Camera>();
  private readonly connected = new AbortController();
  private staged = new AbortController();

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.connected.abort();
    this.leaveStage();
  }

  override firstUpdated(): void {
    this.overlay = new Overlay(this.overlayNode);
    this.input = new CanvasInput(this.view, this, this.connected.signal);
    new ResizeObserver(() =>
      this.stage?.camera.isFitting ? this.stage.fitPage() : this.paintAids(),
    ).observe(this.view);
  }

  override updated(): void {
    const { editor, view } = this.studio;
    if (this.stage?.editor !== editor) this.enterStage();
    this.stage?.followModel();
    const toolName =
      this.stage && view.section === 'screens' && view.mode === 'design' ? view.tool : undefined;
    if (toolName !== this.toolName) this.useTool(toolName);
    if ((this.running?.mode ?? 'design') !== view.mode) this.run(view.mode);
    this.paintAids();
  }

  override render(): TemplateResult {
    return html`<div
        class="view"
        tabindex="0"
        role="application"
        aria-label="Canvas"
        @contextmenu=${this.onContextMenu}
        @dragover=${this.onDragOver}
        @dragleave=${this.onDragEnd}
        @drop=${this.onDrop}
      >
        <div class="sheet"><div class="running"></div></div>
        <svg class="overlay"></svg>
        <canvas></canvas>
      </div>
      <div class="layer"></div>
      <div class="announcement" aria-live="polite"></div>`;
  }

  override focus(): void {
    this.view.focus();
  }

  cancelTool(): boolean {
    const isOther = this.toolName !== undefined && this.toolName !== 'select';
    if (isOther) this.studio.show({ tool: 'select' });
    return isOther;
  }

  repaint(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.paintOverlay();
    });
  }

  private leaveStage(): void {
    this.useTool(undefined);
    this.run('design');
    this.staged.abort();
    this.stage?.dispose();
    this.stage = this.studio.stage = undefined;
  }

  private enterStage(): void {
    this.leaveStage();
    const { editor } = this.studio;
    if (!editor) return;
    const camera = this.cameras.get(editor.name) ?? new Camera();
    const stage = new Stage(editor, camera, this.view, this.sheet, this.studio.resources);
    const { signal } = (this.staged = new AbortController());
    this.cameras.set(editor.name, camera);
    this.stage = this.studio.stage = stage;
    editor.addEventListener(
      'draw',
      () => {
        stage.update();
        this.repaint();
      },
      { signal },
    );
    camera.addEventListener(
      'change',
      () => {
        stage.place();
        this.paintAids();
        this.studio.dispatchEvent(new Event('zoom'));
      },
      { signal },
    );
    if (camera.isFitting) stage.fitPage();
    this.studio.notify();
  }

  private useTool(name: ToolName | undefined): void {
    const { stage, studio, tool } = this;
    [this.toolName, this.tool] = [name, undefined];
    this.keyboard?.dispose();
    this.guides = this.keyboard = undefined;
    tool?.finish?.();
    this.view.style.cursor = '';
    if (!stage || !name) return;
    const host: ToolHost = {
      stage,
      preferences: studio.preferences,
      switchTo: (next) => studio.show({ tool: next }),
      editText: (element, create) => editTextInPlace(stage, element, this.view, create),
      enterSymbol: (clone) => void studio.messages.attempt(() => goToOriginal(studio, stage, clone)),
    };
    this.tool = TOOLS[name].create(host);
    this.guides = new GuideInput(host, name === 'select');
    this.keyboard = new KeyboardInput(host, this.tool, name, {
      surface: this.view,
      showHint: (hint) => studio.show({ hint }),
      announce: (text) => (this.announcement.textContent = text),
    });
  }

  private run(mode: Mode): void {
    const { studio } = this;
    this.running?.stop();
    this.running =
      mode === 'design' || !studio.editor
        ? undefined
        : { mode, stop: runScreen(studio, studio.editor, this.runningHolder, this.layer) };
  }

  private paintAids(): void {
    const { preferences, view } = this.studio;
    if (this.stage)
      paintRulers(this.rulers, this.stage, preferences, preferences.now.showsGrid && view.mode === 'design');
    this.repaint();
  }

  private paintOverlay(): void {
    const { stage, overlay, tool } = this;
    if (!stage || !overlay) return;
    overlay.clear(stage.pageToView);
    if (!tool || this.view.querySelector('textarea')) return;
    const { context, clonePath } = stage.editor;
    const symbol = stage.boxOf(clonePath.slice(-1));
    const entered = context.parent && !isLayer(context) ? stage.frameOf([context]) : undefined;
    const target = this.dropOn && stage.frameOf([this.dropOn]);
    if (symbol) overlay.spotlight(grow(symbol, 12 * stage.pixel));
    if (entered) overlay.box(grow(entered.box, 4 * stage.pixel), 'context', entered.turn);
    if (target) overlay.box(target.box, 'target', target.turn);
    this.guides?.paint(overlay);
    const gesture = this.input?.drag ?? this.keyboard?.gesture;
    if (this.studio.preferences.now.marksBound && !gesture) markBound(stage, overlay);
    if (gesture?.paint) gesture.paint(overlay);
    else tool.paint?.(overlay);
    this.keyboard?.paint(overlay);
  }

  private onContextMenu(event: MouseEvent): void {
    const { stage, studio } = this;
    if (!stage || !this.tool || event.target instanceof HTMLTextAreaElement) return;
    const stack = stackAt(stage, event);
    const picked = selectableIn(stack, stage.editor.context);
    if (!stack.some((element) => stage.editor.selection.includes(element)))
      stage.editor.select(picked ? [picked] : []);
    studio.messages.openMenu(event, selectionMenu(studio));
  }

  private onDragOver(event: DragEvent): void {
    const types = event.dataTransfer?.types ?? [];
    if (!this.stage || !this.tool || !(types.includes(TAG_DRAG) || types.includes(SYMBOL_DRAG))) return;
    event.preventDefault();
    this.dropOn = types.includes(TAG_DRAG)
      ? dropTarget(this.stage, stackAt(this.stage, event), true)
      : undefined;
    this.repaint();
  }

  private onDragEnd(): void {
    this.dropOn = undefined;
    this.repaint();
  }

  private onDrop(event: DragEvent): void {
    const { stage, studio } = this;
    const [path, symbol] = [TAG_DRAG, SYMBOL_DRAG].map((type) => event.dataTransfer?.getData(type));
    const tag = path ? studio.resources.catalogue?.describe(path) : undefined;
    this.onDragEnd();
    if (!stage) return;
    this.view.focus();
    if (symbol) placeSymbol(studio, stage, JSON.parse(symbol) as PaletteSymbol, stage.pagePoint(event));
    const items = (path ? studio.resources.catalogue?.itemsOf(path) : undefined) ?? [];
    if (items.length > 0)
      void studio.messages.attempt(() =>
        dropRow(
          studio,
          stage,
          items,
          stackAt(stage, event).findLast((shape) => shape.is('use')),
          stage.pagePoint(event),
        ),
      );
    else if (tag) {
      const shape = dropTarget(stage, stackAt(stage, event), tag.dataType !== undefined);
      if (placesSymbol(tag, shape)) dropObject(studio, stage, tag, event);
      else dropTag(studio, stage, tag, shape, stage.pagePoint(event));
    }
  }
}
