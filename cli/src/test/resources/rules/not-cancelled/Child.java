package app;

import android.app.*;
import android.content.*;
import android.os.*;
import android.view.*;
import android.widget.*;
import java.lang.ref.WeakReference;
import java.util.*;

class Child extends Home {
  protected void onStop() { cancelledElsewhere.cancel(true); }
}
