export function ConsentDialog() {
  return null;
}
