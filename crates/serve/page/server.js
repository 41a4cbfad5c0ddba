// Requests to roundel. The page's own address holds the secret, so relative ones carry it.

/** Why something cannot be done, and which field and row are at fault. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {{option?: string | null, row?: number | null, notes?: string[]}} [place]
   */
  constructor(message, { option, row, notes } = {}) {
    super(message);
    this.option = option ?? null;
    this.row = row ?? null;
    this.notes = notes ?? [];
  }

  /** @param {unknown} error */
  static from(error) {
    if (error instanceof Refusal) return error;
    console.error(error);
    return new Refusal(String(error));
  }
}

/**
 * @param {string} route
 * @param {RequestInit} [options]
 */
export async function ask(route, options) {
  const response = await fetch(route, options).catch(() => {
    throw new Refusal("roundel does not answer: it has ended, or the connection to it is lost");
  });
  if (response.ok) return response;
  const body = await response.json().catch(() => ({ error: response.statusText }));
  throw new Refusal(body.error, body);
}

/**
 * @param {string} route
 * @param {RequestInit} [options]
 */
export const askJson = async (route, options) => (await ask(route, options)).json();
