package shop;

/**
 * A basket of prices.
 */
public class Sample {
    @Override
    public String toString() {
        try {
            if (items.isEmpty()
                    && !open) {
                return "empty }";
            } else {
                return join(items,
                        ", ");
            }
        } finally {
            close();
        }
    }
}
