import { useEffect } from "react";
import { useRoute } from "../store/route.ts";

/** Scrolls to the control that was asked for and focuses it, as soon as it has been drawn. */
export function useRevealWanted(): void {
  const wanted = useRoute((route) => route.wanted);
  useEffect(() => {
    if (!wanted) return;
    const observer = new MutationObserver(reveal);
    function reveal(): void {
      const holder = document.querySelector(`main [data-setting~="${CSS.escape(wanted?.setting ?? "")}"]`);
      if (!holder) return;
      observer.disconnect();
      holder.scrollIntoView({ block: holder.clientHeight > innerHeight / 2 ? "start" : "center" });
      holder.querySelector<HTMLElement>("select, input, textarea")?.focus({ preventScroll: true });
    }
    observer.observe(document.body, { childList: true, subtree: true });
    reveal();
    return () => observer.disconnect();
  }, [wanted]);
}
