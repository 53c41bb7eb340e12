/** The number in a field. NaN for anything in doubt, such as 1,234, which the server asks about. */
export function typed(field) {
  const text = field.value.replace(/[\s%]/g, "").replace("−", "-");
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)$/.test(text) && !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)
    ? Number(text.replace(",", "."))
    : NaN;
}
