/**
 * Work that outlives the process. {@link dev.errand.work.Alarms} runs a task at exact times on
 * AlarmManager; {@link dev.errand.work.TaskWorker} and {@link dev.errand.work.WorkTasks} join tasks
 * to WorkManager.
 */
@NullMarked
package dev.errand.work;

import org.jspecify.annotations.NullMarked;
