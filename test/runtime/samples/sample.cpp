#include <vector>

// A stack of numbers.
class Stack {
	public:
		void push(int value) {
			items.push_back(value);
		}

	private:
		std::vector<int> items;
		const char *name = "stack";
};
