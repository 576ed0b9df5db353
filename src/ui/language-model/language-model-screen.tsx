export function LanguageModelScreen() {
  return null;
}
