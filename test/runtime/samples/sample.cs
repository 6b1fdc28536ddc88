using System;

namespace Shop
{
    // A basket of prices.
    public class Basket
    {
        public int Total(int[] prices)
        {
            var sum = prices
                .Where(price => price > 0)
                .Sum();
            if (sum > 100)
                Console.WriteLine("a lot {");
            switch (sum)
            {
                case 0:
                    return -1;
                default:
                    return sum;
            }
        }
    }
}
