import { type ReactNode, useId, useState } from "react";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import type { DashboardSearch } from "../../domain/attention/views.ts";
import { savedViews, saveView } from "../../queries/inbox/savedViews.ts";
import styles from "./Dashboard.module.css";

export function SaveViewDialog({
  search,
  onClose,
}: {
  search: DashboardSearch;
  onClose: () => void;
}): ReactNode {
  const formId = useId();
  const [typed, setTyped] = useState("");
  const name = typed.trim();
  const footer = (
    <Button type="submit" form={formId} variant="primary" disabled={!name}>
      {savedViews.get().some((view) => view.name === name) ? "Replace" : "Save"}
    </Button>
  );
  return (
    <Dialog title="Save this view" onClose={onClose} footer={footer}>
      <form
        id={formId}
        onSubmit={(event) => {
          event.preventDefault();
          saveView(name, search);
          onClose();
        }}
      >
        <label className={styles.name}>
          Name
          <input
            data-autofocus
            maxLength={60}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
        </label>
      </form>
      <p>The view is kept in this browser. To share it, send the page's address.</p>
    </Dialog>
  );
}
