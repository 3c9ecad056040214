package app;

class Windows {
  static boolean canShow(android.app.Activity screen) { return !screen.isFinishing(); }
}
