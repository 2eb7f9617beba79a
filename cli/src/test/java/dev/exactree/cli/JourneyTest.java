package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Names as people type them, and the commands after the fit. */
class JourneyTest extends CommandTestBase {
  private void writeLoans() {
    write(
        "t.csv",
        "Loan ID;Signed on;Row weight;Paid back",
        "007;30.01.2026;1;no",
        "=1+1;31.01.2026;1;no",
        "x;01.02.2026;1;yes",
        "y;02.02.2026;1;yes");
  }

  @Test
  void matchesNamesAndCarriesColumns() {
    writeLoans();
    Outcome fit =
        run("fit t.csv --target paid_back --ignore LOANID --weights row-weight --output m.json");
    assertThat(fit.lines()).contains("├─ Signed on <= 2026-01-31: no (2 rows, 0 errors)");
    assertThat(fit.err())
        .startsWith("Read 4 rows. Numbers: Row weight. Dates: Signed on. Categories: Paid back.");
    assertThat(run("predict m.json t.csv --keep loan_id,signedon").lines())
        .containsExactly(
            "prediction,share_no,share_yes,Loan ID,Signed on",
            "no,1,0,007,2026-01-30",
            "no,1,0,'=1+1,2026-01-31",
            "yes,0,1,x,2026-02-01",
            "yes,0,1,y,2026-02-02");
    run("fit t.csv --target paid_bakc").refused("Did you mean 'Paid back'?");
    run("predict m.json t.csv --keep name").refused("no column 'name'");
  }

  @Test
  void tunesAndExports() {
    writeLoans();
    assertThat(
            run("tune t.csv --ignore loanid --folds 2 --depths 0,1 --leaf-penalties 0 --json --output m.json")
                .succeeded()
                .out())
        .contains(
            "\"metric\":\"accuracy\",\"folds\":2,\"chosen\":{\"depth\":1,",
            "\"cart\":{",
            "\"trials\":[{\"depth\":0,");
    assertThat(run("export m.json --format sql").succeeded().out())
        .contains("WHEN \"Signed on\" <= '2026-01-31'");
    write("history.json", run("fit t.csv --ignore loanid --stream").succeeded().out());
    assertThat(
            run("export m.json --format html --data t.csv --history history.json")
                .succeeded()
                .out())
        .contains("The search over time", "Metrics on");
    run("export m.json --format html --history m.json").refused("there is no seconds");
    run("export m.json --format sql --data t.csv").refused("--format html");
    run("export m.json --format sql --output m.json").refused("would overwrite the model");
  }

  @Test
  void suggestsTheNameThatWasMeant() {
    run("exprot").refused("Unknown command 'exprot'. Did you mean export?");
    run("tune t.csv --flods 3").refused("Did you mean --folds?");
  }
}
