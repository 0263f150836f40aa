import type { Alert } from "../../domain/attention/alerts.ts";
import { alertSettings, clickedAlert } from "./tally.ts";

/** "unavailable" on plain HTTP, except on loopback, and in browsers that have no notifications. */
export function notificationPermission(): NotificationPermission | "unavailable" {
  return isSecureContext && "Notification" in window ? Notification.permission : "unavailable";
}

/** Shows a desktop notification. Returns false if the browser refuses, as Chrome on Android does. */
export function showAlert(alert: Alert): boolean {
  const { title, body } = alert;
  try {
    const notification = new Notification(title, { body, icon: `${document.baseURI}icon-192.png` });
    notification.onclick = () => {
      notification.close();
      focus();
      clickedAlert.set(alert);
    };
    return true;
  } catch {
    return false;
  }
}

/** Someone who is using Slipway sees the count change, and is not interrupted. */
export function showAlerts(alerts: Alert[]): void {
  if (alertSettings.get().notifies && notificationPermission() === "granted" && !document.hasFocus())
    alerts.forEach(showAlert);
}
