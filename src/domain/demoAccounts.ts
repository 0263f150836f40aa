/** The accounts that the demo's sign-in page offers. The sample data is arranged for the first. */
export interface DemoAccounts {
  usernames: string[];
  password: string;
}
