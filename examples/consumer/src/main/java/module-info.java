module example {
    requires org.lowess4j;
}
