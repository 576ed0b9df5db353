export function DiscoveryScreen() {
  return null;
}
