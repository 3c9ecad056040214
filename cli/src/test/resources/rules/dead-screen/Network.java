package app;

class Network {
  static boolean isUp(android.content.Context context) { return probe(context); }
}
