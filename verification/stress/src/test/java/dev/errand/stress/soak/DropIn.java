package dev.errand.stress.soak;

import dev.errand.compat.AsyncTask;

/** An {@link AsyncTask} that must get exactly one last callback. */
final class DropIn extends AsyncTask<Void, Void, String> {
  private final Ledger ledger;
  private final Ledger.Debt lastCallback;

  DropIn(Ledger ledger) {
    this.ledger = ledger;
    this.lastCallback = ledger.open("the last callback", "a drop-in");
    ledger.count(Ledger.Event.DROP_IN);
  }

  @Override
  protected String doInBackground(Void... none) {
    publishProgress();
    return "value";
  }

  @Override
  protected void onPostExecute(String result) {
    ledger.check("value".equals(result), "A drop-in's wrong result", result);
    lastCallback.settle();
  }

  @Override
  protected void onCancelled() {
    lastCallback.settle();
  }
}
