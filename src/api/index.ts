export type { PublishOptions } from "./actions.ts";
export { normalizeServerUrl } from "./address.ts";
export type { CallOptions, Credentials, Load, ServerOptions, Transport } from "./connection.ts";
export { type Form, idOf, type Query } from "./encode.ts";
export * from "./errors.ts";
export type { Loaded, Resource } from "./resource.ts";
export { type Endpoint, MAX_PAGE_SIZE, type Page, ResourceList } from "./resource.ts";
export { type ConnectedServer, ReviewBoardServer } from "./server.ts";
export {
  customTextFields,
  readIncludedText,
  readText,
  type TypedText,
  textFields,
  textTypeField,
} from "./text.ts";
export type * from "./types.ts";
