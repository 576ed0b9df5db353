export function SharingCard() {
  return null;
}
