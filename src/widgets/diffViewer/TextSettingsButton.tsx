import { ALargeSmall } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { TextSettingRows } from "./TextSettingRows.tsx";

const TITLE = "Font size and tab width";

export function TextSettingsButton(): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <Button variant="quiet" icon={<ALargeSmall />} label={TITLE} onClick={() => setIsOpen(true)} />
      {isOpen && (
        <Dialog title={TITLE} onClose={() => setIsOpen(false)}>
          <div>
            <TextSettingRows />
          </div>
        </Dialog>
      )}
    </>
  );
}
