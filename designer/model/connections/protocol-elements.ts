import type { LayoutNode } from '../../../shared/model/layout/layout.ts';
import type { Studio } from '../../state/studio.ts';
import type { Rendered } from '../../ui/parts.ts';
import type { FormSubject } from '../form-subject.ts';

/** What the designer shows for a protocol beyond the forms that follow from its descriptor. */
export interface ProtocolElements {
  /** A button beside a tag's address that looks into the device. The tag has a data type and this connection. */
  readonly lookButton?: (subject: FormSubject, node: LayoutNode, connection: string) => Rendered;
  /** Buttons beside "Test", for a connection that is running. */
  readonly connectionButtons?: (studio: Studio, connection: string) => Rendered;
  /** Sections at the end of a connection's page. */
  readonly connectionSections?: () => Rendered;
}
