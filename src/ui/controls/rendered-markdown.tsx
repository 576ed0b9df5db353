import "./markdown.css";
import { memo } from "react";
import ReactMarkdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import { Scroller } from "./surfaces.tsx";

const PLUGINS = [remarkGfm];

const COMPONENTS: Components = {
  a: ({ children }) => children,
  img: ({ alt }) => alt,
  input: ({ checked }) => (checked ? "☑" : "☐"),
  // The card around it has the h2, and a text may begin at any level.
  h1: ({ children }) => <h3 className="markdown-title">{children}</h3>,
  h2: ({ children }) => <h3>{children}</h3>,
  h3: ({ children }) => <h3 className="markdown-minor">{children}</h3>,
  h4: "strong",
  h5: "strong",
  h6: "strong",
  table: ({ children }) => (
    <Scroller>
      <table>{children}</table>
    </Scroller>
  ),
};

export default memo(function RenderedMarkdown({ text }: { text: string }) {
  return (
    <div className="markdown">
      <ReactMarkdown remarkPlugins={PLUGINS} components={COMPONENTS}>
        {text}
      </ReactMarkdown>
    </div>
  );
});
