// What goes wrong, and what is only worth a word. Each has a code and data beside its text, so that the page, the
// command and the API can each add their own advice, and none has to read the English.

export type Details = Readonly<Record<string, unknown>>;

/** Plain data, so that it can leave the worker. */
export interface Message {
  code: string;
  /** The place and the cause, in words. */
  text: string;
  data: Details;
}

export class Fault extends Error {
  readonly code: string;
  readonly data: Details;

  constructor(code: string, text: string, data: Details = {}, options?: ErrorOptions) {
    super(text, options);
    this.code = code;
    this.data = data;
  }
}

export function toMessage(error: unknown): Message {
  const { code, message, data } = error as Partial<Fault>;
  return { code: typeof code === "string" ? code : "unexpected", text: message ?? String(error), data: data ?? {} };
}

export const toFault = ({ code, text, data }: Message): Fault => new Fault(code, text, data);
