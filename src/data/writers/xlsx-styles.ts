// Positions in the lists of the style sheet below.
const FORMATS = { date: 164, dateTime: 165, decimals: 166 };
const FONTS = { bold: 1, white: 2 };
const FILLS = { blue: 2, green: 3 };

const CELL_STYLES = {
  plain: {},
  header: { font: FONTS.bold },
  date: { format: FORMATS.date },
  dateTime: { format: FORMATS.dateTime },
  banner: { font: FONTS.white, fill: FILLS.blue },
  ruled: { isRuled: true },
  ruledDecimals: { isRuled: true, format: FORMATS.decimals },
  marked: { isRuled: true, font: FONTS.bold, fill: FILLS.green },
  markedDecimals: { isRuled: true, font: FONTS.bold, fill: FILLS.green, format: FORMATS.decimals },
} satisfies Record<string, CellStyle>;

interface CellStyle {
  format?: number;
  font?: number;
  fill?: number;
  isRuled?: boolean;
}

/** The index by which a cell refers to each style. */
export const STYLES = Object.fromEntries(Object.keys(CELL_STYLES).map((name, at) => [name, at])) as Record<
  keyof typeof CELL_STYLES,
  number
>;

const list = (tag: string, items: string[]): string =>
  `<${tag} count="${items.length}">${items.join("")}</${tag}>`;
const font = (weight = "", colour = ""): string =>
  `<font>${weight}<sz val="11"/>${colour}<name val="Calibri"/></font>`;
const solid = (colour: string): string =>
  `<fill><patternFill patternType="solid"><fgColor rgb="${colour}"/></patternFill></fill>`;
const border = (bottom: string): string => `<border><left/><right/><top/>${bottom}<diagonal/></border>`;

export const STYLE_SHEET = [
  list("numFmts", [
    `<numFmt numFmtId="${FORMATS.date}" formatCode="yyyy-mm-dd"/>`,
    `<numFmt numFmtId="${FORMATS.dateTime}" formatCode="yyyy-mm-dd hh:mm:ss"/>`,
    `<numFmt numFmtId="${FORMATS.decimals}" formatCode="#,##0.0000"/>`,
  ]),
  list("fonts", [font(), font("<b/>"), font("<b/>", '<color rgb="FFFFFFFF"/>')]),
  list("fills", [
    '<fill><patternFill patternType="none"/></fill>',
    '<fill><patternFill patternType="gray125"/></fill>',
    solid("FF2F54D0"),
    solid("FFD7F0DD"),
  ]),
  list("borders", [border("<bottom/>"), border('<bottom style="thin"><color rgb="FFE2E5EB"/></bottom>')]),
  list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
  list(
    "cellXfs",
    Object.values<CellStyle>(CELL_STYLES).map(
      ({ format = 0, font = 0, fill = 0, isRuled = false }) =>
        `<xf numFmtId="${format}" fontId="${font}" fillId="${fill}" borderId="${Number(isRuled)}" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1"/>`,
    ),
  ),
  list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
].join("\n");
