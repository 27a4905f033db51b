/**
 * The date where the user is, which may not be the server's, as year-month-day.
 * @param {Date} now
 */
export const localDate = (now = new Date()) =>
  new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
