const words = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

/** Missing in any column, in exactly this case: "Na" is sodium and "Null" a surname. */
const MARKERS = words(String.raw`NA N/A n/a NaN nan NULL null <NA> NaT \N ? - -- --- – —`);
const SPREADSHEET_ERROR = /^#(N\/A|NA|NV|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!|ERROR!|#{2,})$/;
/** Also missing among numbers, dates and booleans, in any case. Among labels these can be real. */
const VALUE_MARKERS = words("na n/a n.a. n.a nan -nan nat null (null) none nil missing undefined . .. ...");

/** ISO 3166 countries, and the continents and sales regions among which NA is North America. */
const PLACE_CODES = words(`
  AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS BT BV BW BY
  BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH ER ES ET FI FJ FK
  FM FO FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR
  IS IT JE JM JO JP KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK
  ML MM MN MO MP MQ MR MS MT MU MV MW MX MY MZ NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN
  PR PS PT PW PY QA RE RO RS RU RW SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG
  TH TJ TK TL TM TN TO TR TT TV TW TZ UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS YE YT ZA ZM ZW
  UK XK EU OC AN AP EMEA APAC APJ LATAM MEA MENA ANZ ROW`);

export function isUsualMarker(text: string): boolean {
  return MARKERS.has(text) || (text[0] === "#" && SPREADSHEET_ERROR.test(text));
}

/** The texts that mean a missing value, like pandas' `na_values`: the defaults, or exactly those the user chose. */
export class MissingMarkers {
  readonly #chosen?: Set<string>;
  /** Chosen markers such as -999, which a file may also write as -999.0. */
  readonly numbers: ReadonlySet<number>;

  constructor(chosen?: readonly string[]) {
    this.#chosen = chosen && new Set(chosen.map((marker) => marker.trim()));
    const numerals = [...(this.#chosen ?? [])].filter((marker) => /^-?\d+(\.\d+)?$/.test(marker));
    this.numbers = new Set(numerals.map(Number));
  }

  amongLabels(text: string): boolean {
    return this.#chosen ? this.#chosen.has(text) : isUsualMarker(text);
  }

  amongValues(text: string): boolean {
    return (
      this.amongLabels(text) || (!this.#chosen && text.length < 10 && VALUE_MARKERS.has(text.toLowerCase()))
    );
  }

  /** The default markers that are real values among these labels: "-" beside "+", and "NA" among country codes. */
  literalsAmong(labels: readonly string[]): string[] {
    if (this.#chosen) return [];
    const literals = labels.includes("-") && labels.includes("+") ? ["-"] : [];
    if (!labels.includes("NA")) return literals;
    const others = labels.filter((label) => label !== "" && !isUsualMarker(label));
    const places = others.filter((label) => PLACE_CODES.has(label)).length;
    return places >= 2 && places >= others.length * 0.9 ? [...literals, "NA"] : literals;
  }
}
