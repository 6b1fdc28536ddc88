# A small image.
FROM debian AS base
RUN apt-get update && \
    apt-get install -y "vim"
CMD ["sh"]
