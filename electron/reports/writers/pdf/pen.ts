import { createRequire } from 'node:module';
import { INK } from '../cells.ts';

/** A4, in points. */
export const PAGE = { width: 595.28, height: 841.89, left: 39, top: 40, bottom: 796, inner: 517.5 } as const;

/** Always selected by path: under a second name, pdfkit opens a font anew each time. */
export const FONTS = {
  regular: fontFile('DejaVuSansCondensed'),
  bold: fontFile('DejaVuSansCondensed-Bold'),
} as const;

function fontFile(name: string): string {
  return createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);
}

export interface Type {
  readonly size: number;
  readonly bold?: boolean;
  readonly colour?: string;
}

/** A strip across the page that is never split. */
export interface Piece {
  readonly height: number;
  readonly draw: (top: number) => void;
  readonly keepsNext?: boolean;
  readonly isGap?: boolean;
  /** Drawn above it when it comes first on a page: its table's header. */
  readonly reprise?: readonly Piece[];
}

export const gap = (height: number, keepsNext = false): Piece => ({
  height,
  keepsNext,
  isGap: true,
  draw: () => {},
});

/** Measures and draws text at given places; it never starts a page by itself. */
export class Pen {
  readonly doc: PDFKit.PDFDocument;

  constructor(doc: PDFKit.PDFDocument) {
    this.doc = doc;
  }

  width(text: string, type: Type): number {
    return Math.max(...text.split('\n').map((line) => this.set(type).widthOfString(line)));
  }

  height(text: string, type: Type, width: number): number {
    return this.set(type).heightOfString(text || ' ', { width, lineGap: 1 });
  }

  /** Wraps within `width`. */
  write(
    text: string,
    type: Type,
    left: number,
    top: number,
    width: number,
    align: 'left' | 'right' = 'left',
  ): void {
    this.set(type)
      .fillColor(type.colour ?? INK.text)
      .text(text, left, top, { width, height: Infinity, lineGap: 1, align });
  }

  /** On one line, however long. */
  line(text: string, type: Type, left: number, top: number): void {
    this.set(type)
      .fillColor(type.colour ?? INK.text)
      .text(text, left, top, { lineBreak: false });
  }

  fill(left: number, top: number, width: number, height: number, colour: string): void {
    this.doc.rect(left, top, width, height).fill(colour);
  }

  rule(top: number, colour: string = INK.line, thickness = 0.4): void {
    this.fill(PAGE.left, top - thickness, PAGE.inner, thickness, colour);
  }

  /** Text across the page, with room below it. */
  paragraph(text: string, type: Type, below: number, keepsNext = false): Piece {
    const height = this.height(text, type, PAGE.inner) + below;
    return { height, keepsNext, draw: (top) => this.write(text, type, PAGE.left, top, PAGE.inner) };
  }

  private set({ size, bold }: Type): PDFKit.PDFDocument {
    return this.doc.font(bold ? FONTS.bold : FONTS.regular).fontSize(size);
  }
}
