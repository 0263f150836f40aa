import { lazy, type ReactNode, Suspense, useRef, useState } from "react";
import { Loading } from "../../../components/EmptyState.tsx";
import { Segmented } from "../../../components/Segmented.tsx";
import type { Report } from "../../../domain/policy/check.ts";
import type { Span } from "../../../domain/policy/json.ts";
import { CallsPanel } from "../calls/CallsPanel.tsx";
import { AccessTable } from "./AccessTable.tsx";
import type { JsonEditorHandle } from "./JsonEditor.tsx";
import styles from "./PolicyEditor.module.css";
import { ProblemList } from "./ProblemList.tsx";
import { Tester } from "./Tester.tsx";
import { TextTools } from "./TextTools.tsx";

const JsonEditor = lazy(async () => ({ default: (await import("./JsonEditor.tsx")).JsonEditor }));

const VIEWS = { access: "Effective access", calls: "Learn from calls" };

interface PolicyEditorProps {
  text: string;
  report: Report;
  onChange: (text: string) => void;
}

/** A policy as text and as a table. The text is the only state: every other control edits it. */
export function PolicyEditor({ text, report, onChange }: PolicyEditorProps): ReactNode {
  const editor = useRef<JsonEditorHandle>(null);
  const reveal = (span: Span): void => editor.current?.select(span);
  const [view, setView] = useState<keyof typeof VIEWS>("access");
  const [search, setSearch] = useState("");
  // The text is often invalid in the middle of typing, so the table keeps showing the last valid policy.
  const [lastValid, setLastValid] = useState(report.policy);
  if (report.policy && report.policy !== lastValid) setLastValid(report.policy);
  return (
    <div className={styles.panes}>
      <section aria-label="Policy text" className={styles.pane}>
        <div className={styles.bar}>
          <h2>Policy</h2>
          <TextTools text={text} canFormat={report.wellFormed} onChange={onChange} />
        </div>
        <div className={styles.text}>
          <Suspense fallback={<Loading />}>
            <JsonEditor ref={editor} text={text} problems={report.problems} onChange={onChange} />
          </Suspense>
        </div>
        <ProblemList text={text} report={report} onReveal={reveal} onChange={onChange} />
      </section>
      <div className={styles.pane}>
        <div className={styles.bar}>
          <Segmented label="View" value={view} options={VIEWS} onChange={setView} />
          {view === "access" && (
            <input
              type="search"
              aria-label="Find a resource"
              placeholder="Find"
              value={search}
              onChange={(event) => setSearch(event.target.value)}
            />
          )}
        </div>
        {view === "access" && (
          <>
            <AccessTable
              search={search}
              policy={lastValid}
              isStale={!report.policy}
              onChange={onChange}
              onPoint={(rule) => editor.current?.highlight(rule)}
            />
            <Tester policy={report.policy} onReveal={reveal} />
          </>
        )}
        <CallsPanel
          isHidden={view !== "calls"}
          onShow={() => setView("calls")}
          text={text}
          isValid={report.policy !== undefined}
          onChange={onChange}
        />
      </div>
    </div>
  );
}
