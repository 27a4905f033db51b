// What a script gets from the server. protocol.d.ts is generated from the Python by `make protocol`.
import type * as P from "./protocol.js";

/** A reply with its phrases in the page's language. A problem keeps both. */
export type Localised<T> = T extends P.Problem
  ? T
  : T extends P.Text
    ? string
    : T extends object
      ? { [K in keyof T]: Localised<T[K]> }
      : T;

export type Service = keyof P.ServiceRequests;
export type Request<Name extends Service> = P.ServiceRequests[Name];
export type Reply<Name extends Service> = Name extends P.LocalisedService
  ? Localised<P.ServiceReplies[Name]>
  : P.ServiceReplies[Name];

export type JobKind = keyof P.JobRequests;
export type JobReply<Kind extends JobKind> = Kind extends P.LocalisedJob
  ? Localised<P.JobReplies[Kind]>
  : P.JobReplies[Kind];

/** What `live.onAnswer` gives: the findings, and the open view's reply under its name. */
export type Answer = NonNullable<Reply<"answer">["answer"]>;
