import { createEditing } from "../../workflows/outbox/editing.ts";
import { outbox } from "./outbox.ts";
import { unsent } from "./store.ts";

export const { beginEditing, saveEdit, discardEdit, queueChange } = createEditing(unsent, outbox.flush);
