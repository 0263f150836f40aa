import { type ReactNode, useState } from "react";
import { Button, type ButtonProps } from "./Button.tsx";
import { Dialog } from "./Dialog.tsx";

interface ConfirmButtonProps extends ButtonProps {
  question: string;
  detail: string;
  onConfirm: () => void;
}

/** A button that asks for confirmation, for actions that cannot be undone. */
export function ConfirmButton({ question, detail, onConfirm, ...button }: ConfirmButtonProps): ReactNode {
  const [isDialogOpen, setAsking] = useState(false);
  const footer = (
    <>
      <Button data-autofocus onClick={() => setAsking(false)}>
        Keep
      </Button>
      <Button
        variant="danger"
        onClick={() => {
          setAsking(false);
          onConfirm();
        }}
      >
        {button.children ?? button.label}
      </Button>
    </>
  );
  return (
    <>
      <Button {...button} onClick={() => setAsking(true)} />
      {isDialogOpen && (
        <Dialog title={question} footer={footer} onClose={() => setAsking(false)}>
          <p>{detail}</p>
        </Dialog>
      )}
    </>
  );
}
