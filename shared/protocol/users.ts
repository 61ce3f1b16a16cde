export const SHORTEST_PASSWORD = 8;

export interface UserSummary {
  readonly name: string;
  readonly roles: readonly string[];
}

/** An API token, without its secret. Times are ISO 8601. */
export interface TokenSummary extends UserSummary {
  readonly created: string;
  readonly createdBy: string;
  readonly expires?: string;
}

/** The answer of `GET /api/users`. `roles` has the built-in ones, and those that the project names. */
export interface UserList {
  readonly users: readonly UserSummary[];
  readonly roles: readonly string[];
}
