<?php

// Counts words.
class Counter
{
    public function count(array $lines): int
    {
        foreach ($lines as $line) {
            echo "line: $line";
        }
        return $this->query()
            ->count();
    }
}
