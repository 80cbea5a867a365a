import drawSvg from 'svg-to-pdfkit';
import { cellText } from '#core/results/columns.ts';
import type { Block, Chart, Fact, Figure, Report, Section } from '../../document/model.ts';
import { INK, toneOf } from '../cells.ts';
import { chartSize, chartSvg } from '../chart-svg.ts';
import { FONTS, gap, PAGE, type Pen, type Piece, type Type } from './pen.ts';
import { CAPTION, tablePieces } from './table.ts';

const BODY: Type = { size: 8.5 };
const SMALL: Type = { size: 7.5, colour: INK.muted };
const POINTS_PER_PIXEL = 0.75;
const LABEL_WIDTH = 104;
const LONG_TITLE = 45;

export function titlePieces(pen: Pen, { kind, title, subtitle }: Report): Piece[] {
  return [
    pen.paragraph(kind, { size: 9, bold: true, colour: INK.accent }, 1),
    pen.paragraph(title, { size: title.length > LONG_TITLE ? 13 : 19, bold: true }, 1),
    pen.paragraph(subtitle, { size: 9, colour: INK.muted }, 9),
  ];
}

export function headingPiece(pen: Pen, { title }: Section): Piece {
  const draw = (top: number): void => {
    pen.doc.outline.addItem(title);
    pen.line(title, { size: 12, bold: true }, PAGE.left, top + 8);
    pen.rule(top + 25, INK.accent, 1.2);
  };
  return { height: 31, keepsNext: true, draw };
}

export function blockPieces(pen: Pen, block: Block): Piece[] {
  switch (block.kind) {
    case 'text':
      return [pen.paragraph(block.text, BODY, 5, true)];
    case 'warning':
      return [warningPiece(pen, block.text)];
    case 'figures':
      return [figuresPiece(pen, block.figures)];
    case 'facts':
      return [
        ...block.facts.map((fact, i, all) => ({
          ...factPiece(pen, fact),
          keepsNext: i < Math.min(2, all.length - 1),
        })),
        gap(8),
      ];
    case 'charts':
      return [chartsPiece(pen, block.charts)];
    case 'table':
      return tablePieces(pen, block);
  }
}

function warningPiece(pen: Pen, text: string): Piece {
  const width = PAGE.inner - 16;
  const height = pen.height(text, BODY, width) + 7;
  const draw = (top: number): void => {
    pen.fill(PAGE.left, top, PAGE.inner, height, INK.cautionWash);
    pen.fill(PAGE.left, top, 2, height, INK.caution);
    pen.write(text, BODY, PAGE.left + 9, top + 4, width);
  };
  return { height: height + 5, draw };
}

function figuresPiece(pen: Pen, figures: readonly Figure[]): Piece {
  const [between, padding, height] = [5, 7, 47];
  const width = (PAGE.inner + between) / figures.length - between;
  const texts = figures.map(({ value, style }) => cellText(value, style));
  const fitted = (all: readonly string[], type: Type): Type => {
    const widest = Math.max(...all.map((text) => pen.width(text, type)));
    return { ...type, size: type.size * Math.min(1, (width - 2 * padding) / widest) };
  };
  const [large, small] = [
    fitted(texts, { size: 14, bold: true }),
    fitted(
      figures.flatMap(({ label, unit }) => [label, unit]),
      SMALL,
    ),
  ];
  const draw = (top: number): void =>
    figures.forEach(({ label, unit, style }, i) => {
      const left = PAGE.left + i * (width + between);
      pen.doc.roundedRect(left, top, width, height, 3).fill(INK.wash);
      pen.line(label, small, left + padding, top + 5);
      pen.line(
        texts[i],
        { ...large, colour: INK[style.signed ? toneOf(texts[i]) : 'text'] },
        left + padding,
        top + 23 - large.size * 0.55,
      );
      pen.line(unit, small, left + padding, top + 33);
    });
  return { height: height + 7, draw };
}

function factPiece(pen: Pen, [label, text]: Fact): Piece {
  const [bold, width] = [{ ...BODY, bold: true }, PAGE.inner - LABEL_WIDTH];
  const height = Math.max(pen.height(label, bold, LABEL_WIDTH - 6), pen.height(text, BODY, width)) + 7.5;
  const draw = (top: number): void => {
    pen.write(label, bold, PAGE.left, top + 4, LABEL_WIDTH - 6);
    pen.write(text, BODY, PAGE.left + LABEL_WIDTH, top + 4, width);
    pen.rule(top + height);
  };
  return { height, draw };
}

function chartsPiece(pen: Pen, charts: readonly Chart[]): Piece {
  const sizes = charts.map((chart) => chartSize(chart, charts.length));
  const width = sizes[0].width * POINTS_PER_PIXEL;
  const caption = Math.max(...charts.map(({ title }) => pen.height(title, CAPTION, width))) + 6;
  const draw = (top: number): void =>
    charts.forEach((chart, i) => {
      const left = PAGE.left + i * (PAGE.inner - width);
      pen.write(chart.title, CAPTION, left, top + 4, width);
      const height = sizes[i].height * POINTS_PER_PIXEL;
      drawSvg(pen.doc, chartSvg(chart, sizes[i]), left, top + caption, {
        width,
        height,
        fontCallback: () => FONTS.regular,
      });
    });
  return { height: caption + Math.max(...sizes.map(({ height }) => height)) * POINTS_PER_PIXEL + 8, draw };
}
