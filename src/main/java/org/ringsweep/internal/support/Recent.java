package org.ringsweep.internal.support;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** The last few results of dear work, for as long as memory allows. Safe for several threads. */
public final class Recent<K, V> {
    private static final int KEPT = 4;

    private SoftReference<Map<K, V>> kept = new SoftReference<>(null);

    public synchronized V get(K key, Supplier<V> work) {
        Map<K, V> results = Objects.requireNonNullElseGet(kept.get(), LinkedHashMap::new);
        kept = new SoftReference<>(results);
        V result = Objects.requireNonNullElseGet(results.remove(key), work);
        results.put(key, result);
        if (results.size() > KEPT) {
            results.remove(results.keySet().iterator().next());
        }
        return result;
    }
}
