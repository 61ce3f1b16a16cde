import {
  Circle,
  CornerDownRight,
  Hand,
  MousePointer2,
  PenTool,
  Pentagon,
  Slash,
  Spline,
  Square,
  Type,
  Waypoints,
} from 'lucide-static';
import { handTool, shapeTool, textTool } from './drag-tools.ts';
import { NodeTool } from './node-tool.ts';
import { PipeTool } from './pipe-tool.ts';
import { PointTool } from './point-tool.ts';
import { SelectTool } from './select-tool.ts';
import type { Tool, ToolHost, ToolName } from './tool.ts';

interface ToolDeclaration {
  readonly name: string;
  readonly icon: string;
  /** Figma's key first, then Inkscape's where that differs. */
  readonly keys: readonly string[];
  readonly create: (host: ToolHost) => Tool;
}

export const TOOLS: Readonly<Record<ToolName, ToolDeclaration>> = {
  select: { name: 'Select', icon: MousePointer2, keys: ['V', 'S'], create: (host) => new SelectTool(host) },
  node: { name: 'Edit nodes', icon: Spline, keys: ['N'], create: (host) => new NodeTool(host) },
  hand: { name: 'Pan', icon: Hand, keys: ['H'], create: handTool },
  rectangle: { name: 'Rectangle', icon: Square, keys: ['R'], create: (host) => shapeTool(host, 'rectangle') },
  ellipse: { name: 'Ellipse', icon: Circle, keys: ['O', 'E'], create: (host) => shapeTool(host, 'ellipse') },
  line: { name: 'Line', icon: Slash, keys: ['L'], create: (host) => shapeTool(host, 'line') },
  polyline: {
    name: 'Polyline',
    icon: Waypoints,
    keys: ['Shift+L'],
    create: (host) => new PointTool(host, 'polyline'),
  },
  polygon: { name: 'Polygon', icon: Pentagon, keys: ['G'], create: (host) => new PointTool(host, 'polygon') },
  pen: { name: 'Pen', icon: PenTool, keys: ['P', 'B'], create: (host) => new PointTool(host, 'pen') },
  pipe: { name: 'Pipe', icon: CornerDownRight, keys: ['I'], create: (host) => new PipeTool(host) },
  text: { name: 'Text', icon: Type, keys: ['T'], create: textTool },
};
