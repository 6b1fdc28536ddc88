require 'json'

# Counts words.
class Counter
  def count(lines)
    return 0 if lines.empty?

    lines.each do |line|
      case line
      when /^if/
        puts "end of #{line}"
      else
        @sum += line.class.size
      end
    end
  rescue ArgumentError
    { error: true, end: 1 }
  end
end
