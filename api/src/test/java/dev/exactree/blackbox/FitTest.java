package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.accuracy;
import static dev.exactree.blackbox.Fixtures.configure;
import static dev.exactree.blackbox.Fixtures.endless;
import static dev.exactree.blackbox.Fixtures.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exactree.Fit;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Classification;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Checker;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The handle of a fit on another thread, and the reports that it publishes. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FitTest {
  private static final Case QUICK = noise(Case.Task.ACCURACY, 40, 3, 3);

  @Test
  void startGivesWhatFitGives() {
    Fit<Classification> fit = start(QUICK);
    Result<Classification> result = fit.await();
    fit.cancel();
    new Checker(QUICK).checkOptimal(result);
    assertThat(result.model()).isEqualTo(accuracy().fit(QUICK.table()).model());
    assertThat(fit.isDone()).isTrue();
    assertThat(fit.latest()).containsSame(result);
    assertThat(fit.await()).isSameAs(result);
  }

  @Test
  void cancellingKeepsTheLatestTree() {
    Fit<Classification> fit = start(endless());
    subscribe(fit, 1, item -> {}).first.join();
    Result<Classification> latest = fit.latest().orElseThrow();
    assertThat(latest.status()).isEqualTo(Status.RUNNING);
    assertThat(fit.isDone()).isFalse();
    fit.cancel();
    assertThat(fit.await().status()).isEqualTo(Status.CANCELLED);
    assertThat(fit.await().objective()).isLessThanOrEqualTo(latest.objective());
    new Checker(endless()).checkTree(fit.await());
  }

  @Test
  void anInterruptedWaitCancelsTheFit() {
    Fit<Classification> fit = start(endless());
    Thread.currentThread().interrupt();
    Result<Classification> result = fit.await();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    new Checker(endless()).checkTree(result);
  }

  @Test
  void aSlowSubscriberNeitherStallsTheSearchNorMissesTheResult() {
    CompletableFuture<Void> searchMayGoOn = new CompletableFuture<>();
    CompletableFuture<Void> subscriberMayGoOn = new CompletableFuture<>();
    Fit<Classification> fit = startHeldAfterOneReport(searchMayGoOn);
    Recorder slow = subscribe(fit, Long.MAX_VALUE, item -> subscriberMayGoOn.join());
    slow.first.join();
    searchMayGoOn.complete(null);
    Result<Classification> result = fit.await();
    subscriberMayGoOn.complete(null);
    slow.end.join();
    assertThat(slow.items)
        .extracting(Result::status)
        .containsExactly(Status.RUNNING, Status.OPTIMAL);
    assertThat(slow.items).last().isSameAs(result);
  }

  @Test
  void aSubscriberGetsNoMoreThanItAsksFor() {
    CompletableFuture<Void> searchMayGoOn = new CompletableFuture<>();
    Fit<Classification> fit = startHeldAfterOneReport(searchMayGoOn);
    Recorder frugal = subscribe(fit, 1, item -> {});
    frugal.first.join();
    searchMayGoOn.complete(null);
    subscribe(fit, Long.MAX_VALUE, item -> {}).end.join();
    assertThat(frugal.items).hasSize(1);
    assertThat(frugal.end).isNotDone();
    frugal.subscription.join().request(1);
    frugal.end.join();
    assertThat(frugal.items).hasSize(2).last().isSameAs(fit.await());
  }

  @Test
  void aLateSubscriberGetsTheResult() {
    Fit<Classification> fit = start(QUICK);
    Result<Classification> result = fit.await();
    Recorder late = subscribe(fit, 1, item -> {});
    late.end.join();
    assertThat(late.items).containsExactly(result);
  }

  @Test
  void aCancelledSubscriptionEndsTheReportsButNotTheFit() {
    CompletableFuture<Void> searchMayGoOn = new CompletableFuture<>();
    Fit<Classification> fit = startHeldAfterOneReport(searchMayGoOn);
    Recorder leaver = subscribe(fit, Long.MAX_VALUE, item -> {});
    leaver.first.join();
    leaver.subscription.join().cancel();
    searchMayGoOn.complete(null);
    subscribe(fit, Long.MAX_VALUE, item -> {}).end.join();
    assertThat(fit.await().status()).isEqualTo(Status.OPTIMAL);
    assertThat(leaver.items).hasSize(1);
  }

  @Test
  void aRequestForNothingIsAnError() {
    assertThatThrownBy(subscribe(start(QUICK), 0, item -> {}).end::join)
        .hasCauseInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void badInputReachesTheWaiterAndTheSubscribers() {
    Fit<Classification> fit = accuracy().ignore("absent").start(QUICK.table());
    assertThatThrownBy(fit::await).isInstanceOf(BadInputException.class);
    assertThatThrownBy(subscribe(fit, 1, item -> {}).end::join)
        .hasCauseInstanceOf(BadInputException.class);
    assertThat(fit.isDone()).isTrue();
    assertThat(fit.latest()).isEmpty();
  }

  @Test
  void aListenersExceptionEndsTheFit() {
    RuntimeException failure = new IllegalStateException("The listener gave up");
    Fit<Classification> fit =
        configure(accuracy(), endless())
            .threads(3)
            .onProgress(
                report -> {
                  if (report.model().tree().splits() > 0) {
                    throw failure;
                  }
                })
            .start(endless().table());
    assertThatThrownBy(fit::await).isSameAs(failure);
  }

  private static Fit<Classification> start(Case problem) {
    return configure(accuracy(), problem).start(problem.table());
  }

  /** The first report is of a leaf; the search then waits at its first better tree. */
  private static Fit<Classification> startHeldAfterOneReport(CompletableFuture<Void> release) {
    return accuracy()
        .onProgress(
            report -> {
              if (report.model().tree().splits() > 0) {
                release.join();
              }
            })
        .start(QUICK.table());
  }

  private static Recorder subscribe(Fit<?> fit, long demand, Consumer<Result<?>> work) {
    Recorder recorder = new Recorder(demand, work);
    fit.subscribe(recorder);
    return recorder;
  }

  private static final class Recorder implements Flow.Subscriber<Result<?>> {
    final List<Result<?>> items = new CopyOnWriteArrayList<>();
    final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
    final CompletableFuture<Void> first = new CompletableFuture<>();
    final CompletableFuture<Void> end = new CompletableFuture<>();
    private final long demand;
    private final Consumer<Result<?>> work;

    Recorder(long demand, Consumer<Result<?>> work) {
      this.demand = demand;
      this.work = work;
    }

    @Override
    public void onSubscribe(Flow.Subscription offered) {
      subscription.complete(offered);
      offered.request(demand);
    }

    @Override
    public void onNext(Result<?> item) {
      items.add(item);
      first.complete(null);
      work.accept(item);
    }

    @Override
    public void onError(Throwable cause) {
      end.completeExceptionally(cause);
    }

    @Override
    public void onComplete() {
      end.complete(null);
    }
  }
}
