const language = document.documentElement.lang;
const decimalMark = (0.5).toLocaleString(language).includes(",") ? "," : ".";

/** The number in a field. NaN for anything in doubt, such as 1,234 in English, which the server asks about. */
export function typed(field) {
  const text = field.value.normalize("NFKC").replace(/[\s%]/g, "").replace(/^[−ー▲△]/, "-").replace("。", ".").replace("、", ",");
  const inDoubt = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text) && !text.includes(decimalMark);
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)$/.test(text) && !inDoubt ? Number(text.replace(",", ".")) : NaN;
}

/** A number as the reader would type it. */
export function asTyped(number) {
  return String(number).replace(".", decimalMark);
}
