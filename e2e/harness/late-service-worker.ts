/** Run before the page, this keeps its service worker away until `letRegister()` is called there. */
export const HOLD_SERVICE_WORKER = `if (window === top && navigator.serviceWorker) {
  const { serviceWorker } = navigator;
  const register = serviceWorker.register.bind(serviceWorker);
  const allowed = new Promise((resolve) => (window.letRegister = resolve));
  serviceWorker.register = (script) => allowed.then(() => register(script));
}`;
