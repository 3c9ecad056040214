package dev.errand.futures

import dev.errand.Task
import java.io.IOException
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.future.await
import kotlinx.coroutines.future.future
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.supervisorScope
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout

suspend fun <T> Task<T>.result(): T = CompletableFutures.submit(this).await()

fun <T> CoroutineScope.task(block: suspend () -> T): Task<T> =
  CompletableFutures.toTask { future { block() } }

/** The Kotlin examples in docs/futures.md. */
@Timeout(20)
class CoroutinesTest {
  @Test
  fun valuesAndFailuresCrossBothWays() {
    runBlocking {
      supervisorScope {
        assertThat(task { "value" }.result()).isEqualTo("value")
        val failure = runCatching { task<String> { throw IOException("lost") }.result() }
        assertThat(failure.exceptionOrNull()).isInstanceOf(IOException::class.java).hasMessage("lost")
      }
    }
  }

  @Test
  fun cancellingCrossesBothWays() {
    val entered = CompletableDeferred<Unit>()
    val left = CompletableDeferred<Throwable?>()
    runBlocking {
      val endless = task {
        entered.complete(Unit)
        left.complete(runCatching { awaitCancellation() }.exceptionOrNull())
      }
      val caller = launch { endless.result() }
      entered.await()
      caller.cancel()
      assertThat(left.await()).isInstanceOf(CancellationException::class.java)
    }
  }
}
